import { parse, stringify } from 'yaml';
import { z } from 'zod';
import { InputError } from '../base/errors.ts';
import { formatSI } from '../base/units.ts';
import { readDesign } from '../bench/bench.ts';
import { UNMAPPED } from '../bench/channel-map.ts';
import { toSeconds, type TimeWindow } from '../capture/capture.ts';
import type { CaptureReader } from '../capture/reader.ts';
import { PART_TYPES, REPLAY_CHIPS } from '../chips/registry.ts';
import type { GlassWiring } from '../chips/usual-glass.ts';
import { DEFAULT_SUPPLY } from '../sim/netlist.ts';
import { entrancesOf, findChain, type Link } from './chain.ts';
import { completeMap } from './identify/complete-map.ts';
import { pinsNote } from './identify/wording.ts';

const SIZE = /^([1-9]\d*)(?:[x×]([1-9]\d*)|(\+)\1)?$/i;

export interface ReplayRequest extends TimeWindow {
  chip: string;
  glass?: string;
  supply?: number;
  map?: Record<string, string>;
  options?: Record<string, string>;
  /** In seconds, where the file's tick is finer than its instrument's samples. */
  resolution?: number;
}

function wireGlass(chip: string, size: string | undefined, wire = REPLAY_CHIPS[chip].wire): GlassWiring {
  const usual = REPLAY_CHIPS[chip];
  const [, across, down, plus] = SIZE.exec(size ?? usual.size) ?? [];
  const wiring = across && wire(Number(across), plus ? 2 : Number(down ?? 1), Boolean(plus));
  if (wiring) return wiring;
  if (size) throw new InputError(`The glass of ${chip} is given as ${usual.sizes}, not "${size}".`);
  const hint = { text: 'Capture for longer, or give the size.', flag: '--glass 320x240' };
  throw new InputError('The capture holds no whole frame, so its size cannot be found.', {}, hint);
}

/** Each is named after the pin that it leads to. */
function wiresAlong(chain: Link[]): [string, string[]][] {
  return chain
    .slice(1)
    .flatMap(({ name, inputs }, index) =>
      Object.entries(inputs).map(([pin, from]): [string, string[]] => [
        pin,
        [`${chain[index].name}.${from}`, `${name}.${pin}`],
      ]),
    );
}

/** The text of an ordinary bench, which the user can go on to edit, that plays a capture into one chip. */
export function replayBench(capture: CaptureReader, source: string, request: ReplayRequest): string {
  const { map, found } = completeMap(capture, request);
  return benchText(capture, source, { ...request, map }, { notes: found && [pinsNote(found), ...found.doubts] }).text;
}

/** For a map that is complete. Gives the channel of each pin that has one, too. */
export function benchText(
  capture: CaptureReader,
  source: string,
  request: ReplayRequest,
  { notes = [], crossed }: { notes?: readonly string[]; crossed?: string[] } = {},
): { text: string; map: Record<string, string> } {
  const { chip, resolution } = request;
  const { chain, span } = findChain(capture, source, request);
  const [from, to] = (['start', 'end'] as const).map((side) =>
    span[side] === capture.info[side] ? undefined : `${toSeconds(capture.info, span[side])} s`,
  );
  const lcd = chain[chain.length - 1];
  const wiring = wireGlass(chip, request.glass ?? lcd.glass, lcd.wire);
  const wires = wiresAlong(chain);
  const glassReason = !request.glass && lcd.glassReason ? [lcd.glassReason] : [];
  const assumed = [...notes, ...chain.flatMap((link) => link.assumed ?? []), ...glassReason];
  const data = {
    params: { supply: `${request.supply ?? PART_TYPES[chip].replay?.supply ?? DEFAULT_SUPPLY} V` },
    parts: {
      ...Object.fromEntries(chain.map((link) => [link.name, { type: link.type, ...link.options }])),
      lcd: { type: chip, ...wiring.options, ...lcd.options },
    },
    wires: wires.length > 0 ? Object.fromEntries(wires) : undefined,
    glass: wiring.glass,
    stimulus: [
      {
        replay: {
          capture: source,
          map: chain[0].inputs,
          crossed,
          resolution: resolution && formatSI(resolution, 's'),
          from,
          to,
          assumed: assumed.length > 0 ? assumed : undefined,
        },
      },
    ],
  };
  // A bad option is refused here, and not later at a line of a text that the user has not seen.
  readDesign({ name: source, data });
  const pins = new Set(entrancesOf(chip).flatMap((entrance) => entrance.pins));
  const used = Object.entries(chain[0].inputs).filter(([pin, channel]) => pins.has(pin) && channel !== UNMAPPED);
  return { text: stringify(data, { lineWidth: 0, aliasDuplicateObjects: false }), map: Object.fromEntries(used) };
}

const replayStep = z.object({
  replay: z.object({ capture: z.string(), map: z.record(z.string(), z.coerce.string()) }),
});
const writtenBench = z.object({
  parts: z.object({ lcd: z.object({ type: z.string().refine((chip) => chip in REPLAY_CHIPS) }) }),
  stimulus: z.tuple([replayStep]),
});

/** The user may be in the middle of an edit. */
function parsed(text: string): unknown {
  try {
    return parse(text, { logLevel: 'error' });
  } catch {
    return undefined;
  }
}

/** Reads back a bench that was written here, so that its pins can be corrected. Undefined for any other. */
export function replayIn(text: string): { source: string; chip: string; map: Record<string, string> } | undefined {
  const { data } = writtenBench.safeParse(parsed(text));
  return (
    data && { source: data.stimulus[0].replay.capture, chip: data.parts.lcd.type, map: data.stimulus[0].replay.map }
  );
}
