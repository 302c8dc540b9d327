import { computed } from '@preact/signals';
import type { Decoding } from '../../../core/api/decode-api.ts';
import type { OneList } from '../../../core/api/record-api.ts';
import { outcomeOf, type Outcome } from '../../../core/base/errors.ts';
import { clamp } from '../../../core/base/numbers.ts';
import { ANNOTATIONS } from '../../../core/decode/annotate.ts';
import { BUSES } from '../../../core/decode/registry.ts';
import type { DecoderSetup } from '../../../core/decode/setup.ts';
import { protocolByNames } from '../../../core/decode/suggest.ts';
import type { LaneColour } from '../../../core/drawing/palette.ts';
import { engine } from '../../state/engine.ts';
import { computedByContent, follow } from '../../state/follow.ts';
import { run } from '../../state/results.ts';
import { changeView, editLayout, layout, projectSignal, shownSource } from '../../state/session.ts';

const REPLAY_STEP = /^\s*-\s*\{?\s*replay:/m;
const ROW_COLOURS = { bits: 'muted', words: 'blue', control: 'green', warnings: 'orange', commands: 'blue' } as const;

/**
 * A replay, and a bench that has nothing but a bus, show that bus until the user says otherwise. The chip is the judge
 * of faults there, so there is no row of warnings.
 */
function ownDecoders(): DecoderSetup[] {
  const source = shownSource.value;
  const showsBus = source.kind === 'circuit' && (REPLAY_STEP.test(source.text) || run.value?.glass === null);
  const protocol = showsBus && run.value && protocolByNames(run.value.capture);
  // A parallel chip's transfers are its words already, and are taken at the right edge and paired from nibbles.
  if (!protocol || (protocol === 'parallel' && run.value?.glass)) return [];
  return [{ protocol, rows: ['bits', 'words', 'control'] }];
}

export const decoders = computedByContent(() => layout.value.decoders ?? ownDecoders());

const chosen = projectSignal(0);
/** The decoder whose annotations are listed and searched. */
export const chosenDecoder = computed(() => clamp(chosen.value, 0, Math.max(0, decoders.value.length - 1)));

export function chooseDecoder(index: number): void {
  chosen.value = index;
}

/** Replaces the decoder at an index, or with none given removes it. */
export function changeDecoder(index: number, ...replacement: [DecoderSetup] | []): void {
  editLayout({ decoders: decoders.value.toSpliced(index, 1, ...replacement) });
  chooseDecoder(index);
}

export function addDecoder(setup: DecoderSetup): void {
  changeDecoder(decoders.value.length, setup);
  changeView({ dock: 'annotations' });
}

/** Several of one bus are numbered. */
export function decoderName(index: number): string {
  const { protocol } = decoders.value[index];
  const alike = decoders.value.flatMap((other, at) => (other.protocol === protocol ? at : []));
  return BUSES[protocol].title + (alike.length > 1 ? ` ${alike.indexOf(index) + 1}` : '');
}

export const decoderChoices = computed(() =>
  decoders.value.map((_, index) => [String(index), decoderName(index)] as const),
);

const decoded = follow(
  () => run.value && { captureId: run.value.captureId, setups: decoders.value },
  ({ captureId, setups }) =>
    Promise.all(setups.map((decoder) => outcomeOf(() => engine.decode({ captureId, decoder })))),
);

/** Undefined while it is being decoded. */
export function decodingOf(index: number): Outcome<Decoding> | undefined {
  const { input, value } = decoded.answer.value ?? {};
  if (input?.captureId !== run.value?.captureId) return undefined;
  const wanted = JSON.stringify(decoders.value[index]);
  return value?.[input?.setups.findIndex((setup) => JSON.stringify(setup) === wanted) ?? -1];
}

export interface AnnotationLane extends Omit<OneList, 'captureId'> {
  name: string;
  colour: LaneColour;
}

/** A decoder's rows that hold anything. */
export function annotationLanes(index: number): AnnotationLane[] {
  const outcome = decodingOf(index);
  const rows = outcome && !outcome.problem ? outcome.value.rows.filter(({ count }) => count > 0) : [];
  return rows.map(({ name, title, kind }) => ({
    decoder: decoders.value[index],
    list: name,
    name: title,
    colour: ROW_COLOURS[kind],
  }));
}

/** The chosen decoder's annotations, all but its bits. */
export const annotationList = computedByContent(() => {
  const decoder = decoders.value.at(chosenDecoder.value);
  return decoder && { decoder, list: ANNOTATIONS };
});
