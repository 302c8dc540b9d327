import { InputError } from '../base/errors.ts';
import { suggestName } from '../base/names.ts';
import { ignoreProgress, type Progress } from '../base/progress.ts';
import type { Span } from '../capture/capture.ts';
import { logicLines, type LogicLine } from '../capture/logic-lines.ts';
import type { CaptureReader } from '../capture/reader.ts';
import { followLines, type BusDecoder, type LineSource } from '../protocols/decoder.ts';
import { LOW } from '../sim/logic.ts';
import { ROW_KINDS, type Annotator, type Bus, type RowSpec, type Settings, type Wiring } from './bus.ts';
import { connectLines } from './lines.ts';
import { BUSES, type ProtocolName } from './registry.ts';
import { readSettings, type DecoderSetup } from './setup.ts';

/** Guesses rest on this many changes, from the first. */
const SAMPLED_CHANGES = 100_000;
const CHANGES_PER_PROGRESS = 2 ** 16;

/** What the chips of a bench understood. It joins any decoder's rows. */
export const COMMANDS_ROW: RowSpec = { name: 'commands', title: 'Commands', kind: 'commands' };

/** A decoder with nothing left open. It is plain data. */
export interface DecoderPlan extends Wiring {
  protocol: ProtocolName;
  settings: Settings;
  rows: RowSpec[];
  /** What was guessed, and why, as sentences. */
  guesses: string[];
}

function sourcesOf({ lines }: Bus, channelOf: (line: string) => LogicLine | undefined): LineSource[] {
  return lines.map(({ name }) => channelOf(name)?.pieces() ?? LOW);
}

function chooseRows(bus: Bus, { map }: Wiring, wanted: readonly string[] | undefined): RowSpec[] {
  const all = [...bus.rows, COMMANDS_ROW];
  const names = [...new Set([...all.map(({ name }) => name), ...ROW_KINDS])];
  const unknown = wanted?.find((name) => !names.includes(name));
  if (unknown !== undefined)
    throw new InputError(`The ${bus.title} decoder has no row "${unknown}". ${suggestName(unknown, names)}`);
  return all.filter(
    ({ name, kind, line }) => (!line || map[line]) && (!wanted || wanted.includes(name) || wanted.includes(kind)),
  );
}

/** Finds the lines and guesses the settings that the setup leaves open, from a bounded part of the span. */
export function planDecoder(reader: CaptureReader, setup: DecoderSetup, span: Span = reader.info): DecoderPlan {
  const bus = BUSES[setup.protocol];
  const settings = { ...readSettings(bus, setup.settings) };
  const { channels, guesses } = connectLines(bus, logicLines(reader, span), setup.map);
  const connected = bus.lines.filter(({ name }) => channels.has(name));
  const map = Object.fromEntries(connected.map(({ name }) => [name, channels.get(name)?.name ?? '']));
  const wiring = { tickSeconds: reader.info.tickSeconds, map };
  const sample = (decoder: BusDecoder): void => {
    let changes = 0;
    followLines(
      sourcesOf(bus, (line) => channels.get(line)),
      span,
      decoder,
      () => ++changes > SAMPLED_CHANGES,
    );
  };
  for (const guesser of bus.guessers ?? []) {
    if (guesser.settings.every((name) => name in settings)) continue;
    const guess = guesser.guess({ ...wiring, sample }, settings);
    Object.assign(settings, guess?.settings);
    if (guess?.reason) guesses.push(guess.reason);
  }
  return { protocol: setup.protocol, ...wiring, settings, rows: chooseRows(bus, wiring, setup.rows), guesses };
}

/** Decodes from the capture's start, a piece at a time, until its end or until `isDone`. */
export function runDecoder(
  reader: CaptureReader,
  plan: DecoderPlan,
  out: Annotator,
  { isDone, progress = ignoreProgress }: { isDone?: () => boolean; progress?: Progress } = {},
): void {
  const { start, end } = reader.info;
  const bus = BUSES[plan.protocol];
  const channels = logicLines(reader);
  const decoder = bus.decoder(plan, plan.settings, out);
  let changes = 0;
  const step = (time: number, levels: number): void => {
    if (++changes % CHANGES_PER_PROGRESS === 0) progress((time - start) / (end - start));
    decoder.step(time, levels);
  };
  const sources = sourcesOf(bus, (line) => channels.find(({ name }) => name === plan.map[line]));
  followLines(sources, reader.info, { step, finish: (time) => decoder.finish?.(time) }, isDone);
}
