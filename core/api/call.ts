import { z } from 'zod';

/** Something that the window can ask of the engine. It takes at most one argument, which `schema` checks. */
export interface Call<Request, Result> {
  schema: z.ZodType<Request>;
  /** Only its type is used. */
  result?: Result;
}

export function takes<Request>(schema: z.ZodType<Request>): { gives<Result>(): Call<Request, Result> } {
  return { gives: () => ({ schema }) };
}

/** A call with no argument. */
export function gives<Result>(): Call<void, Result> {
  return { schema: z.void() };
}

type RequestOf<Of> = Of extends Call<infer Request, unknown> ? Request : never;
type ResultOf<Of> = Of extends Call<unknown, infer Result> ? Result : never;

/** A table of calls as their callers see it. */
export type Api<Calls> = { [Name in keyof Calls]: (request: RequestOf<Calls[Name]>) => Promise<ResultOf<Calls[Name]>> };

export const spanSchema = z
  .object({ start: z.number(), end: z.number() })
  .refine(({ start, end }) => start < end, 'must run forwards');
export const indexSchema = z.int().min(0);
export const oneCapture = z.object({ captureId: z.string() });
