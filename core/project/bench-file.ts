import { isNode, LineCounter, parseDocument } from 'yaml';
import { z } from 'zod';
import { DEFAULT_DRIVE, driveSchema, withScheme } from '../addressing/drive.ts';
import { InputError, messageOf, type Place } from '../errors.ts';
import { curveFromTable } from '../formats/curve-table.ts';
import { readImageFile } from '../formats/image-file.ts';
import { readingsFromTable } from '../formats/readings-table.ts';
import { withoutExtension, type SourceFile } from '../formats/source-file.ts';
import { readTable } from '../formats/table/table.ts';
import { decodeText } from '../formats/text.ts';
import { MODEL_NAMES } from '../optics/models.ts';
import { GLASS_MODES } from '../optics/response.ts';
import { rampImage } from '../panel/image.ts';
import { parseQuantity } from '../units.ts';
import { validate } from '../validation.ts';
import type { Project } from './project.ts';
import { DRIVE_QUANTITIES } from './settings.ts';

const dataSet = { file: z.string().trim(), name: z.string().optional(), credit: z.string().default('') };

/** Fills in defaults and reads `12 V` or `1k`, leaving anything else for the drive's own schema to refuse. */
function completeDrive(written: unknown): unknown {
  if (typeof written !== 'object' || written === null) return written;
  const { options = {}, ...fields }: Record<string, unknown> = { ...written };
  for (const [key, unit] of Object.entries(DRIVE_QUANTITIES)) {
    const value = fields[key];
    if (typeof value === 'string') fields[key] = parseQuantity(value, unit) ?? value;
  }
  const asText =
    typeof options === 'object' && options && Object.entries(options).map(([key, value]) => [key, String(value)]);
  const defaults = withScheme(DEFAULT_DRIVE, typeof fields.scheme === 'string' ? fields.scheme : DEFAULT_DRIVE.scheme);
  return { ...defaults, ...fields, options: asText ? Object.fromEntries(asText) : options };
}

const benchFileSchema = z.strictObject({
  name: z.string().optional(),
  description: z.string().default(''),
  drive: z.preprocess(completeDrive, driveSchema),
  image: z.string().trim().optional(),
  mode: z.enum(GLASS_MODES).default('positive'),
  curves: z.array(z.strictObject({ ...dataSet, model: z.enum(MODEL_NAMES).default('spline') })).default([]),
  readings: z.array(z.strictObject(dataSet)).default([]),
});

export type BenchFile = z.infer<typeof benchFileSchema>;

/** Reads YAML or JSON as data only. */
export function parseBenchFile(source: SourceFile): BenchFile {
  const lineCounter = new LineCounter();
  const document = parseDocument(decodeText(source), { lineCounter, prettyErrors: false });
  const at = (offset: number): Place => ({ file: source.name, line: lineCounter.linePos(offset).line });
  const [syntaxError] = document.errors;
  if (syntaxError) throw new InputError(`${syntaxError.message}.`, at(syntaxError.pos[0]));
  const placeOf = (path: PropertyKey[]): Place => {
    const node = document.getIn(path, true);
    if (isNode(node) && node.range) return at(node.range[0]);
    return path.length > 0 ? placeOf(path.slice(0, -1)) : { file: source.name };
  };
  let data: unknown;
  try {
    data = document.toJS();
  } catch (error) {
    throw new InputError(`${messageOf(error)}.`, { file: source.name });
  }
  if (typeof data !== 'object' || data === null || !('drive' in data)) {
    throw new InputError('this is not a bench: it has no "drive" section.', { file: source.name });
  }
  return validate(benchFileSchema, data, placeOf);
}

/** A bench file with everything that it refers to read in, so that the project stands alone. */
export function projectFromBenchFile(
  bench: BenchFile,
  fallbackName: string,
  open: (file: string) => SourceFile,
): { project: Project; notices: string[] } {
  const { name = fallbackName, description, drive, mode } = bench;
  const { scheme, rows, shades } = drive;
  const { image, notices } = bench.image
    ? readImageFile(open(bench.image), { ...drive, mode })
    : { image: rampImage(drive), notices: [] };
  checkImageSize(image, drive, bench.image);
  const curves = bench.curves.map(({ file, credit, model, ...set }, index) => {
    const { points, unit, notices: skipped } = curveFromTable(readTable(open(file)));
    notices.push(...skipped);
    return { id: `curve-${index + 1}`, name: set.name ?? withoutExtension(file), credit, model, points, unit };
  });
  const readings = bench.readings.map(({ file, credit, ...set }, index) => {
    const table = readingsFromTable(readTable(open(file)), shades);
    notices.push(...table.notices);
    return {
      id: `readings-${index + 1}`,
      name: set.name ?? withoutExtension(file),
      credit,
      setup: { scheme, rows, shades },
      readings: table.readings,
    };
  });
  const curveId = curves.at(0)?.id ?? null;
  return {
    project: {
      name,
      description,
      benches: [{ id: 'bench-1', name, kind: 'scheme', drive, image, mode, curveId }],
      captures: [],
      studies: [],
      curves,
      readings,
    },
    notices,
  };
}

type Size = { rows: number; cols: number };

export function checkImageSize(image: Size, panel: Size, file: string | undefined): void {
  if (image.rows === panel.rows && image.cols === panel.cols) return;
  throw new InputError(
    `the grid has ${image.rows} rows of ${image.cols} shades, but the panel has ${panel.rows} rows of ${panel.cols}.`,
    { file },
  );
}
