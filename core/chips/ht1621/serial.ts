import { followNets } from '../../protocols/decoder.ts';
import { SpiDecoder, type SpiFormat, type SpiWord } from '../../protocols/spi/decoder.ts';
import { hex, LOW, Z } from '../../sim/logic.ts';
import type { Part } from '../../sim/part.ts';
import { ID, WORDS } from './commands.ts';

export const FIELD_BITS = { id: 3, address: 6, command: 9, data: 4, refused: 1 } as const;
type Field = keyof typeof FIELD_BITS;

export const THREE_WIRE: SpiFormat = { mode: 3, wordBits: FIELD_BITS.id, select: 'low' };

/** Whether WR was still for a while before a frame's ID, so that a capture which began at `since` missed none of it. */
export const followsPause = ({ start, end }: SpiWord, since: number): boolean => start - since > 2 * (end - start);

/** Data comes with D0 first, unlike every other field. */
const reversed = (nibble: number): number => [0, 1, 2, 3].reduce((bits, bit) => 2 * bits + ((nibble >> bit) & 1), 0);

interface SerialTarget {
  memory: Uint8Array;
  onWrite: (address: number) => void;
  /** Returns the command's name. */
  onCommand: (code: number) => string;
}

/**
 * The chip's serial logic is reset by a high pulse on CS. A host that only makes its pins outputs lets them all fall from
 * their pull-ups instead. That shows as DATA falling after CS, though every ID begins with 1.
 */
function firstSelectCheck(part: Part): () => void {
  const [select, write, data] = part.inputs('CS WR DATA');
  let isOver = !part.isReplayed('CS');
  let sign: string | undefined;
  return () => {
    if (isOver) return;
    if (select.level !== LOW) isOver = select.changed || write.changed || data.changed;
    else if (!part.kernel.hasStarted)
      sign =
        'CS is low from the start of the capture, so it was never high before the first command, which may be lost.';
    else if (data.fell)
      sign ??=
        'CS only floated until the host set its pins up, and was never driven high before the first command, which may be lost.';
    if (isOver || !write.rose) return;
    isOver = true;
    if (sign)
      part.report({
        rule: 'select-never-high',
        severity: 'info',
        nets: [select],
        message: sign,
        hint: 'Have the host set CS high before its first frame.',
      });
  };
}

/** Follows the three-wire bus. */
export function serialInterface(part: Part, { memory, onWrite, onCommand }: SerialTarget): () => void {
  const [select, write, read, data] = part.inputs('CS WR RD DATA');
  const output = part.isReplayed('DATA') ? undefined : part.output('DATA');
  let field: Field = 'refused';
  let [id, address, bitsRead, began] = [0, 0, 0, 0];
  let isFrameEmpty = true;
  let isCutShort = false;
  const runBegan = part.kernel.now;
  const checkFirstSelect = firstSelectCheck(part);

  const enter = (next: Field): void => {
    [field, decoder.wordBits, bitsRead] = [next, FIELD_BITS[next], 0];
  };
  const isInRange = (): boolean => {
    if (address >= WORDS)
      part.report({
        rule: 'address-range',
        severity: 'warning',
        nets: [data],
        message: `address ${address} is past the last one, ${WORDS - 1}.`,
        hint: `Keep to 0 to ${WORDS - 1}.`,
      });
    return address < WORDS;
  };
  const stepAddress = (): void => {
    address = address === WORDS - 1 ? 0 : (address + 1) % (2 * WORDS);
  };

  const endField = (word: SpiWord): void => {
    const { mosi: bits, start } = word;
    if (field === 'refused') return;
    if (field === 'id') {
      id = bits;
      // A frame that was under way when the run began cannot be followed, unless it had yet to be clocked.
      const isValid = Object.values<number>(ID).includes(id);
      if (isCutShort && !(isValid && followsPause(word, runBegan))) return enter('refused');
      if (id === ID.command) return enter('command');
      if (id === ID.write || id === ID.read) return enter('address');
      part.report({
        rule: 'unknown-id',
        severity: 'error',
        nets: [data],
        message: `a frame was ignored, because its ID is ${id.toString(2).padStart(3, '0')}.`,
        hint: 'Begin with 100, 101 or 110, highest bit first.',
      });
      return enter('refused');
    }
    if (field !== 'address') isFrameEmpty = false;
    if (field === 'command') {
      part.transfer(start, `${onCommand(bits >> 1)} (${hex(bits >> 1)})`);
      return enter('command');
    }
    if (field === 'address') address = bits;
    else if (id === ID.write) {
      if (isInRange()) memory[address] = reversed(bits);
      part.transfer(start, `Write [${address}] = ${hex(reversed(bits), 1)}`);
      onWrite(address);
      stepAddress();
    }
    return enter('data');
  };

  const giveBit = (): void => {
    if (bitsRead === FIELD_BITS.data) {
      stepAddress();
      bitsRead = 0;
    }
    isFrameEmpty = false;
    if (bitsRead === 0) began = part.kernel.now;
    const word = isInRange() ? memory[address] : 0;
    output?.set((word >> bitsRead) & 1);
    if (++bitsRead === FIELD_BITS.data) part.transfer(began, `Read [${address}] = ${hex(word, 1)}`);
  };

  const endFrame = (_time: number, count: number): void => {
    // Hosts that send whole bytes pad a frame, and the ninth bit of a command carries nothing.
    if (field === 'command' && count === FIELD_BITS.command - 1) {
      part.report({
        rule: 'short-command',
        severity: 'warning',
        nets: [select],
        message: 'a command was dropped, because CS rose after only eight of its bits.',
        hint: 'Send the ninth bit too.',
      });
    } else if (isFrameEmpty && field !== 'refused' && field !== 'id' && count > 0)
      part.report({
        rule: 'short-command',
        severity: 'warning',
        nets: [select],
        message: `a frame did nothing, because CS rose after ${count} of the ${FIELD_BITS[field]} bits of its ${field}.`,
        hint: 'Keep CS low until the last bit is in.',
        measured: count,
        limit: FIELD_BITS[field],
      });
    enter('refused');
  };

  const decoder = new SpiDecoder(THREE_WIRE, {
    onFrameStart() {
      enter('id');
      isCutShort = !select.fell;
      isFrameEmpty = true;
    },
    onBit: () => field !== 'refused' && part.sample([data]),
    onWord: endField,
    onFrameEnd: endFrame,
  });
  const follow = followNets([write, data, LOW, select, LOW], decoder);

  return () => {
    checkFirstSelect();
    follow(part.kernel.now);
    if (field === 'data' && read.fell) giveBit();
    if (write.fell || select.level !== LOW || (read.rose && bitsRead === FIELD_BITS.data)) output?.set(Z);
  };
}
