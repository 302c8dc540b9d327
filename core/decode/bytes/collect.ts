import { InputError } from '../../base/errors.ts';
import { suggestName } from '../../base/names.ts';
import { tabulate } from '../../base/numbers.ts';
import type { Progress } from '../../base/progress.ts';
import type { Span } from '../../capture/capture.ts';
import type { CaptureReader } from '../../capture/reader.ts';
import type { Word } from '../bus.ts';
import { runDecoder, type DecoderPlan } from '../plan.ts';
import { BUSES } from '../registry.ts';
import { readPattern, type ByteChoice, type BytePattern } from './settings.ts';

/** Sixty screens of 320×240 dots, and more text than anyone reads. */
export const MAX_BYTES = 600_000;

export interface ChosenByte extends Span {
  value: number;
  /** It is the first that was taken from its transfer. */
  beginsTransfer: boolean;
  /** Bytes to the same address were left out just before it, other than its transfer's own head. */
  followsGap: boolean;
  /** The pattern that starts a frame has just gone by. */
  followsMarker: boolean;
}

export interface ChosenBytes {
  bytes: ChosenByte[];
  /** How many bytes went to or came from each address. */
  addresses: Map<number, number>;
  isCutShort: boolean;
}

export function byteRows({ protocol, map }: DecoderPlan): string[] {
  const rows = BUSES[protocol].rows.filter(
    ({ kind, name, line }) => kind === 'words' && name !== 'address' && (!line || map[line]),
  );
  return rows.map(({ name }) => name);
}

/** Of nine bits, the first tells data from commands, as on every three-wire display. */
function kindOf({ role = '', bits, value }: Word): 'data' | 'commands' | 'reads' {
  if (/read/i.test(role)) return 'reads';
  return role === 'Command' || (bits === 9 && !role && value < 256) ? 'commands' : 'data';
}

/** A longer word gives its high byte first. */
function bytesOf({ bits, value }: Word): number[] {
  const count = bits <= 9 ? 1 : Math.ceil(bits / 8);
  return tabulate(count, (index) => Math.floor(value / 256 ** (count - 1 - index)) % 256);
}

const matches = (wanted: number | null | undefined, value: number): boolean => wanted === null || wanted === value;

/** Takes the chosen bytes from a decoder. A `marker` is looked for among all the row's bytes, chosen or not. */
export function collectBytes(
  reader: CaptureReader,
  plan: DecoderPlan,
  choice: ByteChoice,
  { marker, span = reader.info, progress }: { marker?: BytePattern; span?: Span; progress?: Progress },
): ChosenBytes {
  const rows = byteRows(plan);
  const { row = rows[0], only = 'data', skip = 0, take = Infinity } = choice;
  if (!rows.includes(row)) throw new InputError(`The decoder has no row of bytes "${row}". ${suggestName(row, rows)}`);
  const prefix = readPattern(choice.prefix ?? '');
  const head = prefix.length + skip;
  const [bytes, addresses] = [[] as ChosenByte[], new Map<number, number>()];
  const recent: { value: number; isChosen: boolean }[] = [];
  let address: number | undefined;
  let [place, fitsPrefix, isPastSpan] = [0, true, false];
  let next = { beginsTransfer: true, followsGap: false, followsMarker: false };

  const watchForMarker = (pattern: BytePattern, value: number, isChosen: boolean): void => {
    if (recent.push({ value, isChosen }) > pattern.length) recent.shift();
    if (recent.length < pattern.length || !recent.every((byte, index) => matches(pattern[index], byte.value))) return;
    bytes.length -= recent.splice(0).filter((byte) => byte.isChosen).length;
    next.followsMarker = true;
  };
  const takeByte = (word: Word, value: number): void => {
    const index = place++;
    if (index < prefix.length) fitsPrefix &&= matches(prefix[index], value);
    const isChosen = fitsPrefix && index >= head && index - head < take && (only === 'all' || only === kindOf(word));
    if (isChosen) {
      bytes.push({ start: word.start, end: word.end, value, ...next });
      next = { beginsTransfer: false, followsGap: false, followsMarker: false };
    } else if (!fitsPrefix || index >= head) next.followsGap = true;
    if (marker) watchForMarker(marker, value, isChosen);
  };
  const beginFrame = (): void => void ([place, fitsPrefix, next.beginsTransfer] = [0, true, true]);
  const word = (found: Word): void => {
    isPastSpan = found.start >= span.end;
    if (found.row === 'address') address = found.value;
    if (found.row !== row || isPastSpan) return;
    if (found.start < span.start) return void (fitsPrefix = prefix.length + skip === 0);
    if (address !== undefined) addresses.set(address, (addresses.get(address) ?? 0) + 1);
    if ((choice.address ?? address) === address) for (const value of bytesOf(found)) takeByte(found, value);
  };
  const isDone = (): boolean => isPastSpan || bytes.length >= MAX_BYTES;
  runDecoder(reader, plan, { word, beginFrame, bit() {}, note() {} }, { isDone, progress });
  return { bytes, addresses, isCutShort: bytes.length >= MAX_BYTES };
}
