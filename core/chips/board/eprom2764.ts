import { driveBus } from '../../sim/driver.ts';
import { TTL_THRESHOLDS } from '../../sim/electrical/limits.ts';
import { HIGH, LOW, X, Z } from '../../sim/logic.ts';
import { busValue } from '../../sim/net.ts';
import { input, THREE_STATE, type OptionValue, type PartType } from '../../sim/part-type.ts';
import { nanoseconds } from '../../sim/time.ts';
import { readRom, ROM_BYTES, type RomPicture } from './rom-image.ts';

const [UNKNOWN, FLOATING] = [-1, -2];

export function romPicture(option: (name: string) => OptionValue): RomPicture {
  return {
    rows: Number(option('rows')) || undefined,
    cols: Number(option('cols')) || undefined,
    shades: Number(option('shades')),
  };
}

/** 8,192 bytes. The outputs keep their old value until the access time has passed since the last input change. */
export const eprom2764: PartType = {
  title: '2764 EPROM',
  pins: { 'A0..12': { ...input(LOW), mayFloat: true }, 'CE OE': input(HIGH), 'D0..7': THREE_STATE },
  options: {
    file: {
      kind: 'file',
      help: 'A picture (.png, .csv), Intel HEX (.hex) or plain bytes. Without it, the chip is erased.',
    },
    rows: { kind: 'integer', min: 0, max: 4096, default: 0, help: "Scales a PNG; 0 keeps the picture's own." },
    cols: { kind: 'integer', min: 0, max: 4096, default: 0, help: "Scales a PNG; 0 keeps the picture's own." },
    shades: {
      kind: 'integer',
      min: 2,
      max: 256,
      default: 8,
      help: 'The shades of a picture. Fully on is stored as 0.',
    },
    delay: { kind: 'quantity', unit: 's', min: 0, max: 1e-3, default: 250e-9, help: 'The access time.' },
  },
  supply: [4.5, 5.5],
  electrical: {
    ...TTL_THRESHOLDS,
    inputRating: [-0.6, 6.25],
    supplyRating: [-0.6, 7],
    assumed: ['thresholds', 'inputRating'],
  },
  isCombinational: true,
  create(part) {
    // The upper lines rest low unless they are wired, so they need not be read at every access.
    const lines = part.inputs('A0..12');
    const address = lines.slice(0, lines.findLastIndex((_, bit) => part.isWired(`A${bit}`)) + 1);
    const [chipEnable, outputEnable] = part.inputs('CE OE');
    const data = part.outputs('D0..7');
    const delay = nanoseconds(part.number('delay'));
    const memory = part.option('file')
      ? readRom(
          part.open('file'),
          romPicture((name) => part.option(name)),
        )
      : new Uint8Array(ROM_BYTES).fill(0xff);
    let next = FLOATING;
    let shown = FLOATING;
    const checkAddress = part.whenSettled(() => {
      const line = address.find(({ level }) => level > HIGH);
      if (line && shown === UNKNOWN) part.reportUndefined(line);
    });
    const present = (): void => {
      if (next >= 0) driveBus(data, next, shown);
      else for (const pin of data) pin.set(next === UNKNOWN ? X : Z);
      if (next === UNKNOWN) checkAddress();
      shown = next;
    };
    const access = part.timer(present);
    return {
      update() {
        const location = busValue(address);
        if (chipEnable.level === HIGH || outputEnable.level === HIGH) next = FLOATING;
        else next = location < 0 || chipEnable.level !== LOW || outputEnable.level !== LOW ? UNKNOWN : memory[location];
        if (delay > 0 && part.kernel.hasStarted) part.kernel.after(delay, access);
        else present();
      },
    };
  },
};
