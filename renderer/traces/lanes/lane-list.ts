import { computed, effect } from '@preact/signals';
import { messageOf } from '../../../core/base/errors.ts';
import { extent } from '../../../core/base/numbers.ts';
import { laneName } from '../../../core/capture/capture.ts';
import type { LaneColour } from '../../../core/drawing/palette.ts';
import { drawnLane, LANE_HEIGHTS, topsOf, type DrawnLane, type Heading } from '../../../core/drawing/traces/lane.ts';
import { parseFormula, quoted, signalIn, type Scope } from '../../../core/measure/formula/formula.ts';
import { channelTerm, termOf, type Signal, type Term } from '../../../core/measure/formula/term.ts';
import { inLaneOrder, PLAIN_LAYOUT, type LaneStyle } from '../../../core/project/lane-layout.ts';
import { openingLayout } from '../../../core/project/opening-layout.ts';
import { computedByContent } from '../../state/follow.ts';
import { run } from '../../state/results.ts';
import { pixelLanes } from '../../state/selection.ts';
import { defaultLayout, layout, shownSource, view } from '../../state/session.ts';

/** A lane with the user's choices and the defaults filled in. */
export interface TraceLane extends DrawnLane {
  /** How to write it in a formula. */
  source: string;
  /** Undefined while its formula has a `problem`. */
  term: Term | undefined;
  isHidden: boolean;
  group?: string;
  /** Its line on the glass. */
  line?: { row: number } | { col: number };
  formula?: string;
  /** The overlaid capture's lane to draw with it, in place of the one with the same name. */
  against?: Term;
}

export type WorkingLane = TraceLane & { term: Term };

const MAX_TALL_LANES = 8;
/** So few wires that they still fit the smallest window at this height. */
const [MAX_ROOMY_LANES, ROOMY_HEIGHT] = [12, 32];
/** Where colour does not tell rows from columns, it helps the eye keep to a lane. None is near X's red or Z's amber. */
const BY_TURNS: LaneColour[] = ['violet', 'blue', 'green', 'purple'];

export const isWorking = (lane: TraceLane): lane is WorkingLane => lane.term !== undefined;

export function plainLane<Given extends Term | undefined>(
  name: string,
  term: Given,
  signal: Signal,
): TraceLane & { term: Given } {
  return { ...drawnLane(name, signal), source: quoted(name), term, isHidden: false };
}

const opening = computedByContent(() =>
  run.value ? openingLayout(run.value, shownSource.value.kind === 'capture') : PLAIN_LAYOUT,
);
effect(() => {
  defaultLayout.value = opening.value;
});

const styleList = computed(() => layout.value.styles);
const formulas = computed(() => layout.value.formulas);
const order = computed(() => layout.value.order);
const styles = computed(() => new Map(styleList.value.map((style) => [style.name, style])));

function styled<Lane extends TraceLane>(lane: Lane): Lane {
  const style: Partial<LaneStyle> = styles.value.get(lane.name) ?? {};
  return { ...lane, ...Object.fromEntries(Object.entries(style).filter(([, choice]) => choice !== undefined)) };
}

const glassScales = computed(() => {
  const { capture, ranges = [] } = run.value ?? {};
  const [com, seg] = [capture?.glass?.com, capture?.glass?.seg].map((channels = []) =>
    extent(channels.flatMap((channel) => Object.values(ranges[channel]))),
  );
  const reach = Math.max(com.max - seg.min, seg.max - com.min);
  return { com, seg, pixel: { min: -reach, max: reach } };
});

const channelLanes = computed((): WorkingLane[] => {
  const { channels = [], glass } = run.value?.capture ?? {};
  const [rows, cols] = [glass?.com, glass?.seg].map(
    (lines = []) => new Map(lines.map((channel, line) => [channel, line])),
  );
  // With no pixel's lanes above them, a few analog channels have room to be tall.
  const isRoomy = !run.value?.glass && channels.filter(({ kind }) => kind === 'analog').length <= MAX_TALL_LANES;
  const isFew = !run.value?.glass && channels.length <= MAX_ROOMY_LANES;
  return channels.map((info, channel) => {
    const lane = plainLane(info.name, channelTerm(channel), info);
    const [row, col] = [rows.get(channel), cols.get(channel)];
    if (row !== undefined) return styled({ ...lane, colour: 'blue', line: { row }, scale: glassScales.value.com });
    if (col !== undefined) return styled({ ...lane, colour: 'green', line: { col }, scale: glassScales.value.seg });
    if (!glass) lane.colour = BY_TURNS[channel % BY_TURNS.length];
    if (isFew) lane.height = Math.max(lane.height, ROOMY_HEIGHT);
    return styled(isRoomy && info.kind === 'analog' ? { ...lane, height: LANE_HEIGHTS.tall } : lane);
  });
});

/** Each formula may use the channels, their new names and the formulas before it. */
const parsed = computed(() => {
  const names = new Map(
    channelLanes.value.flatMap(({ name, label, term }) => (label === name ? [] : [[label, term] as const])),
  );
  const scope = { channels: run.value?.capture.channels ?? [], lanes: names };
  const lanes = formulas.value.map(({ name, formula }): TraceLane => {
    try {
      const term = parseFormula(formula, scope);
      const plain = plainLane(name, term, signalIn(scope, term));
      const lane = styled<TraceLane>({
        ...plain,
        formula,
        colour: 'purple',
        height: plain.height * (plain.signal.kind === 'analog' ? 2 : 1),
      });
      names.set(name, term).set(lane.label, term);
      return lane;
    } catch (error) {
      return styled({
        ...plainLane(name, undefined, { kind: 'logic' }),
        formula,
        colour: 'muted',
        problem: messageOf(error),
      });
    }
  });
  return { lanes, scope };
});

/** What a formula may name. An existing one, called `before`, cannot use itself or those after it. */
export function formulaScope(before?: string): Scope {
  const { lanes, scope } = parsed.value;
  const index = lanes.findIndex(({ name }) => name === before);
  const later = new Set(index < 0 ? [] : lanes.slice(index).flatMap(({ name, label }) => [name, label]));
  return { ...scope, lanes: new Map([...scope.lanes].filter(([name]) => !later.has(name))) };
}

/** Every lane, hidden ones too, from top to bottom. */
export const allLanes = computed(() => inLaneOrder([...parsed.value.lanes, ...channelLanes.value], order.value));

/** The chosen pixel's difference, row and column. */
export const pixelTraceLanes = computed((): WorkingLane[] => {
  const [across, ...lines] = pixelLanes.value;
  if (!run.value || !across) return [];
  const [com, seg] = lines.map(({ channel }) => channelLanes.value[channel]);
  const lane = plainLane(laneName(run.value.capture, across), termOf(across), { kind: 'analog' });
  const wording = { label: `${com.label} − ${seg.label}`, source: `${com.source} - ${seg.source}` };
  return [{ ...lane, ...wording, colour: 'orange', scale: glassScales.value.pixel }, com, seg];
});

const firstChosen = computed(() => view.value.lane);
const alsoChosen = computed(() => view.value.alsoChosen);

/** The lanes that the user has picked by name, the first one first. */
export const pickedLanes = computed(() => {
  const byName = new Map(allLanes.value.map((lane) => [lane.name, lane]));
  return [...new Set([firstChosen.value ?? '', ...alsoChosen.value])].flatMap((name) => byName.get(name) ?? []);
});

const putsPixelLast = computed(() => layout.value.putsPixelLast);
const hidesPixel = computed(() => layout.value.hidesPixel);

/** The lanes that are measured. The first is the one that is searched and stepped through. */
export const chosenLanes = computed((): WorkingLane[] => {
  const picked = pickedLanes.value.filter(isWorking);
  // In a replay the user's wires are measured on their own, and so not just over the pixel's one cycle.
  const leavesPixelOut = putsPixelLast.value && (hidesPixel.value || picked.length > 0);
  const pixel = leavesPixelOut ? [] : pixelTraceLanes.value;
  if (picked.length > 0) return [...picked, ...pixel.slice(0, 1)];
  if (pixel.length > 0) return pixel;
  return allLanes.value
    .filter(isWorking)
    .filter(({ isHidden }) => !isHidden)
    .slice(0, 1);
});

export const leadLane = computed(() => chosenLanes.value.at(0));

const GROUP_HEIGHT = 22;

export interface GroupRow extends Heading {
  members: string[];
  isFolded: boolean;
}

export type Row = TraceLane | GroupRow;

const foldedGroups = computed(() => layout.value.foldedGroups);

/** What scrolls: the lanes that show, under their groups' headings. `tops` ends with the whole height. */
export const stacked = computed((): { rows: Row[]; tops: number[] } => {
  const shown = allLanes.value.filter(({ isHidden }) => !isHidden);
  const rows = [...Map.groupBy(shown, (lane) => lane.group ?? lane)].flatMap(([heading, lanes]): Row[] => {
    if (typeof heading !== 'string') return lanes;
    const isFolded = foldedGroups.value.includes(heading);
    return [
      { heading, members: lanes.map(({ name }) => name), isFolded, height: GROUP_HEIGHT },
      ...(isFolded ? [] : lanes),
    ];
  });
  return { rows, tops: topsOf(rows) };
});
