import { z } from 'zod';
import type { Finding } from '../base/findings.ts';
import type { SourceFile } from '../base/source-file.ts';
import { csvOptionsSchema, type CsvPreview } from '../formats/captures/csv/mapping.ts';
import { EXPORT_FORMATS } from '../formats/registry.ts';
import type { PanelVoltages } from '../panel/integrate.ts';
import type { CaptureEntry } from '../project/source.ts';
import { indexSchema, oneCapture, spanSchema, takes } from './call.ts';
import { LANE_CALLS } from './lane-api.ts';

/** Stands for a file that the engine can read, so that the page never holds a path or a whole capture. */
export interface FileTicket {
  name: string;
  ticket: string;
}

export type CaptureImport =
  | { kind: 'imported'; entry: CaptureEntry; warnings: Finding[] }
  | { kind: 'mapping'; preview: CsvPreview };

export interface CaptureExport {
  notices: Finding[];
  /** In a browser, the file to download. */
  download?: SourceFile;
  name: string;
}

export const sourceFileSchema = z.object({
  name: z.string(),
  bytes: z.custom<Uint8Array>((bytes) => bytes instanceof Uint8Array),
});

const selection = z.object({ span: spanSchema.optional(), channels: z.array(indexSchema).min(1).optional() });
const captureExport = oneCapture.extend({ name: z.string(), format: z.enum([...EXPORT_FORMATS.keys()]), selection });

/** The calls that bring captures in, read them and send them out. */
export const CAPTURE_CALLS = {
  /** Appends to an upload, or without a ticket begins one. */
  uploadPart: takes(sourceFileSchema.extend({ ticket: z.string().optional() })).gives<FileTicket>(),
  /** Makes one ticket of several files that are the channels of one capture. */
  joinFiles: takes(z.object({ tickets: z.array(z.string()).min(1) })).gives<FileTicket>(),
  importCapture: takes(z.object({ ticket: z.string(), options: csvOptionsSchema })).gives<CaptureImport>(),
  /** Null if the user cancels the dialog. */
  exportCapture: takes(captureExport).gives<CaptureExport | null>(),
  /** Every channel's value at one moment. */
  sampleChannels: takes(oneCapture.extend({ tick: z.number() })).gives<Float64Array>(),
  integratePanel: takes(oneCapture.extend({ span: spanSchema })).gives<PanelVoltages>(),
  ...LANE_CALLS,
};
