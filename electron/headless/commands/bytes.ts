import { InvalidArgumentError, Option, type Command } from 'commander';
import { InputError, messageOf } from '../../../core/base/errors.ts';
import { gridOf } from '../../../core/base/numbers.ts';
import { formatMoment, plural } from '../../../core/base/units.ts';
import { toSeconds } from '../../../core/capture/capture.ts';
import {
  bitmapPng,
  busiestFrame,
  bytesAsBitmap,
  frameIndexAt,
  shapeBitmap,
  type DotGrid,
} from '../../../core/decode/bytes/bitmap.ts';
import type { ByteFrames } from '../../../core/decode/bytes/frames.ts';
import {
  BIT_ORDERS,
  BITMAP_ORDERS,
  BYTE_KINDS,
  BYTE_VIEWS,
  MAX_BITMAP_WIDTH,
  NOT_A_GLASS,
  readFrameStart,
  readPattern,
  type BitmapShape,
  type ByteChoice,
} from '../../../core/decode/bytes/settings.ts';
import { bytesAsHex, bytesAsText } from '../../../core/decode/bytes/text.ts';
import { frameRows } from '../../../core/report/annotations.ts';
import { recordsCsv } from '../../../core/report/records.ts';
import { byteStates } from '../../../core/segments/byte-states.ts';
import { EMPTY_MAP } from '../../../core/segments/map.ts';
import { hex } from '../../../core/sim/logic.ts';
import type { Engine } from '../../engine/engine.ts';
import { saveFile } from '../../engine/files/files.ts';
import { openCapture, TARGET_HELP } from '../input/capture-input.ts';
import { addDecoderFlags, planText, type DecoderFlags } from '../input/decoder-input.ts';
import { countUpTo, endingIn, quantityIn } from '../input/flags.ts';
import { spanOf } from '../input/lane-input.ts';
import { inFile } from '../input/material.ts';
import { report, table } from '../output/output.ts';
import { halfBlockLines } from '../output/picture-text.ts';
import { addMappingFlags, mapSegments, type MappingFlags } from '../output/segment-report.ts';
import { withEngine } from '../with-engine.ts';

interface BytesFlags extends DecoderFlags, ByteChoice, Partial<BitmapShape>, MappingFlags {
  reverse?: boolean;
  at?: number;
  png?: string;
  loadMap?: string;
}

interface Shown {
  result: object;
  paragraphs: () => string[];
}

const MAX_PRINTED_FRAMES = 500;
const MAX_PRINTED_ROWS = 256;

async function showText({ frames }: ByteFrames, { reverse, csv }: BytesFlags): Promise<Shown> {
  if (csv) await saveFile(csv, recordsCsv(frameRows(frames, reverse)));
  const rows = frames
    .slice(0, MAX_PRINTED_FRAMES)
    .map(({ start, count, bytes }) => [
      formatMoment(start),
      String(count),
      `[${bytesAsText(bytes, reverse)}]`,
      bytesAsHex(bytes),
    ]);
  const more = frames.length > rows.length ? `(${rows.length} of ${frames.length}; --json gives all)` : '';
  return { result: {}, paragraphs: () => [table([['Time', 'Times', 'Text', 'Bytes'], ...rows], 4), more] };
}

function bitmapText({ rows, cols, dots }: DotGrid): string {
  const lines = halfBlockLines(Math.min(rows, MAX_PRINTED_ROWS), cols, (row, col) => dots[row * cols + col] ?? 0);
  return lines.map((line) => line.trimEnd()).join('\n');
}

async function showBitmap(found: ByteFrames, { order, firstBit, width, at, png, csv }: BytesFlags): Promise<Shown> {
  const { frames } = found;
  const { shape, guess } = shapeBitmap(found, { order, firstBit, width });
  const index = at === undefined ? frames.indexOf(busiestFrame(frames)) : frameIndexAt(frames, at);
  const { bytes, start } = frames[index];
  const bitmap = bytesAsBitmap(bytes, shape);
  const { rows, cols } = bitmap;
  if (png) await saveFile(png, bitmapPng(bitmap));
  if (csv) await saveFile(csv, recordsCsv(frameRows(frames)));
  const dots = gridOf(bitmap.dots, bitmap);
  const caption = `Frame ${index + 1} of ${frames.length}, at ${formatMoment(start)}: ${plural(bytes.length, 'byte')} as ${cols}×${rows} dots.`;
  return {
    result: { bitmap: { ...shape, height: rows, frame: index, guess, dots } },
    paragraphs: () => [[caption, guess].join(' ').trim(), bitmapText(bitmap)],
  };
}

async function showBits({ frames }: ByteFrames, flags: BytesFlags, end: number): Promise<Shown> {
  const { lines, states, note = '' } = byteStates(frames, end);
  const { result, paragraphs } = await mapSegments({ lines, states, known: EMPTY_MAP, mapFile: flags.loadMap }, flags);
  return { result, paragraphs: () => [note, ...paragraphs()] };
}

async function runBytes(engine: Engine, file: string, flags: BytesFlags): Promise<void> {
  const { capture, info } = await openCapture(engine, file, flags);
  const { protocol, map, set: settings, as, row, address, only, prefix, skip, take, frame } = flags;
  const span = spanOf(info, flags);
  const job = {
    capture,
    setup: { protocol, map, settings },
    choice: { as, row, address, only, prefix, skip, take, frame },
    span,
  };
  const { plan, ...found } = await engine.jobs.run('readByteFrames', job, 'Reading the bytes').catch(inFile(file));
  const { frames, addresses, notes } = found;
  const addressList = addresses.map((each) => `${hex(each.address)} (${plural(each.count, 'byte')})`).join(', ');
  const listed = addressList && `The addresses are ${addressList}.`;
  if (frames.length === 0)
    throw new InputError(
      `no bytes are chosen. ${listed}`.trim(),
      { file },
      { text: 'Widen the choice, or check the decoder.', flag: 'nematic decode' },
    );
  const views = { text: showText, bitmap: showBitmap, bits: showBits };
  const { result, paragraphs } = await views[as](found, flags, toSeconds(info, span.end));
  const listedFrames = frames.map(({ start, end, count, bytes }) => ({
    start,
    end,
    count,
    bytes: [...bytes],
    text: bytesAsText(bytes, flags.reverse),
  }));
  report(
    flags,
    { label: NOT_A_GLASS, protocol, guesses: [...plan.guesses, ...notes], addresses, frames: listedFrames, ...result },
    () => [
      [planText(plan), addresses.length > 1 ? listed : '', ...notes, NOT_A_GLASS].filter(Boolean).join('\n'),
      ...paragraphs(),
    ],
  );
}

function wholeNumber(text: string): number {
  if (!/^(?:\d+|0x[\da-f]+)$/i.test(text)) throw new InvalidArgumentError('Give a whole number, such as 2 or 0x3E.');
  return Number(text);
}

/** Keeps the text, once `read` has found nothing wrong with it. */
function checkedBy(read: (text: string) => unknown): (text: string) => string {
  return (text) => {
    try {
      read(text);
      return text;
    } catch (error) {
      throw new InvalidArgumentError(messageOf(error));
    }
  };
}

/** A flag that belongs to one view chooses that view. */
function viewOf(flags: Partial<BytesFlags>): ByteChoice['as'] {
  if ([flags.read, flags.assign, flags.loadMap, flags.saveMap, flags.cTable].some(Boolean)) return 'bits';
  return [flags.order, flags.firstBit, flags.width, flags.png, flags.at].some((flag) => flag !== undefined)
    ? 'bitmap'
    : 'text';
}

export function addBytes(program: Command): void {
  const command = program
    .command('bytes')
    .description('show the bytes sent to an unknown chip as text, a bitmap or segments')
    .argument('<file>', TARGET_HELP)
    .addOption(new Option('--as <view>', 'how to show them (default: text)').choices(BYTE_VIEWS));
  addDecoderFlags(command)
    .option('--csv <file>', 'save the frames, or for bits the readings over time')
    .optionsGroup('Which bytes:')
    .option('--row <name>', "the decoder's row, such as miso (default: the first)")
    .option('--address <number>', 'only transfers with this address', wholeNumber)
    .addOption(new Option('--only <kind>', 'by D/C, a ninth bit or the direction (default: data)').choices(BYTE_KINDS))
    .option(
      '--prefix <hex>',
      'only what follows these bytes at the start of a transfer, such as "80 ?? 40"',
      checkedBy(readPattern),
    )
    .option('--skip <count>', 'bytes to leave out at the start of each transfer, after the prefix', wholeNumber)
    .option('--take <count>', 'the most bytes to take from each transfer', countUpTo(1e9))
    .option(
      '--frame <start>',
      'transfer, pause=2ms, length=504 or after=B0 (default: guessed)',
      checkedBy(readFrameStart),
    )
    .optionsGroup('As text:')
    .option('--reverse', 'the last character was sent first')
    .optionsGroup('As a bitmap:')
    .addOption(
      new Option('--order <order>', 'whether a byte runs down or across (default: guessed)').choices(BITMAP_ORDERS),
    )
    .addOption(new Option('--first-bit <bit>', 'the bit at the top or the left').choices(BIT_ORDERS))
    .option('--width <dots>', 'the width (default: guessed)', countUpTo(MAX_BITMAP_WIDTH))
    .option('--at <seconds>', 'the frame at this time (default: the one with the most detail)', quantityIn('s'))
    .option('--png <file.png>', 'save the bitmap', endingIn('.png'))
    .optionsGroup('As bits, for segments:')
    .option('--load-map <file>', 'start from a saved map');
  addMappingFlags(command).action((file: string, flags: BytesFlags) =>
    withEngine((engine) => runBytes(engine, file, { ...flags, as: flags.as ?? viewOf(flags) })),
  );
}
