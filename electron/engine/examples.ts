import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { parse } from 'yaml';
import { z } from 'zod';
import type { Example } from '../../core/api/engine-api.ts';
import { InputError } from '../../core/base/errors.ts';
import { suggestName } from '../../core/base/names.ts';
import { referencesOf } from '../../core/bench/params.ts';
import { vopSchema } from '../../core/diagnosis/rated-voltage.ts';
import { decodeText } from '../../core/formats/text.ts';
import { probeSettingsSchema } from '../../core/probe/settings.ts';
import { parseBenchFile } from '../../core/project/bench-file.ts';
import { segmentMapSchema } from '../../core/segments/map.ts';
import type { CaptureSource } from './capture-files/read-file.ts';
import { readSource } from './files/files.ts';
import { INSTALLATION } from './installation.ts';
import type { Documents } from './store/documents.ts';

export const OPENING_EXAMPLE = 'am-gray-shades';

function benchFileOf(name: string): string {
  return path.join(INSTALLATION.examples, name, 'bench.yaml');
}

export function exampleNames(): string[] {
  return readdirSync(INSTALLATION.examples)
    .filter((name) => existsSync(benchFileOf(name)))
    .toSorted();
}

export function findExample(name: string): string | undefined {
  return exampleNames().includes(name) ? benchFileOf(name) : undefined;
}

/** An example that is a capture of a glass's pins, and no bench. */
const captureExampleSchema = z.strictObject({
  name: z.string(),
  description: z.string(),
  capture: z.string(),
  probe: probeSettingsSchema.default({}),
  segments: segmentMapSchema.optional(),
  vop: vopSchema.optional(),
});

type CaptureExample = z.infer<typeof captureExampleSchema>;

export function findCaptureExample(name: string): CaptureExample | undefined {
  const file = path.join(INSTALLATION.examples, name, 'probe.yaml');
  if (!readdirSync(INSTALLATION.examples).includes(name) || !existsSync(file)) return undefined;
  const example = captureExampleSchema.parse(parse(decodeText(readSource(file))));
  return { ...example, capture: path.join(INSTALLATION.examples, name, example.capture) };
}

export async function openCaptureExample<Opened extends Documents>(
  engine: { openCapture(source: CaptureSource): Promise<Opened> },
  example: CaptureExample,
): Promise<Opened> {
  const { name, description, capture, probe, segments, vop } = example;
  const opened = await engine.openCapture({ path: capture });
  const captures = opened.project.captures.map((entry) => ({
    ...entry,
    probe,
    ...(vop && { vop }),
    ...(segments && { segments }),
  }));
  // An example with typed readings is about solving them.
  const view = { ...opened.view, tab: segments ? ('segments' as const) : ('display' as const) };
  return { ...opened, project: { ...opened.project, name, description, captures }, view };
}

export function isExample(name: string): boolean {
  return (findExample(name) ?? findCaptureExample(name)) !== undefined;
}

/** A bare word that names no file was probably meant for an example. */
export function refuseUnknownName(target: string): void {
  if (/[./\\]/.test(target) || existsSync(target)) return;
  const names = readdirSync(INSTALLATION.examples).filter(isExample);
  const alike = names.filter((name) => name.includes(target));
  const suggestion = suggestName(target, alike.length > 0 ? alike : names);
  throw new InputError(
    `There is no example or file called "${target}". ${suggestion} "nematic examples" lists them all.`,
  );
}

let listed: Example[] | undefined;

export function listExamples(): Example[] {
  return (listed ??= readExamples());
}

function purposeOf(name: string, bench: ReturnType<typeof parseBenchFile>): Example['purpose'] {
  if (name.startsWith('faulty-')) return 'debug';
  if (bench.kind === 'scheme') return 'study';
  const isReplay = referencesOf(decodeText(readSource(benchFileOf(name))), name).captures.length > 0;
  return isReplay || name.startsWith('bus-') || name.endsWith('-screens') ? 'read' : 'drive';
}

function readExamples(): Example[] {
  const captures = readdirSync(INSTALLATION.examples).flatMap((name): Example[] => {
    const example = findCaptureExample(name);
    if (!example) return [];
    const purpose = example.segments ? 'read' : 'debug';
    return [{ name, title: example.name, description: example.description, group: 'chips', purpose }];
  });
  const benches = exampleNames().map((name): Example => {
    const bench = parseBenchFile(readSource(benchFileOf(name)));
    const group = name.startsWith('faulty-') ? 'faults' : bench.kind === 'scheme' ? 'schemes' : 'chips';
    return { name, title: bench.name ?? name, description: bench.description, group, purpose: purposeOf(name, bench) };
  });
  return [...benches, ...captures];
}
