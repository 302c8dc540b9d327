import { seededIntegers } from '../../../core/base/random.ts';
import { range } from '../library-traffic.ts';
import { disguised, judged } from '../unnamed-captures.ts';
import { Board } from './board.ts';
import { DISPLAYS } from './displays.ts';
import { OTHER_DEVICES } from './other-devices.ts';

/** What else may be clipped on, each going on until `end`. */
const BYSTANDERS = [
  (board, end) => {
    while (board.now < end) for (const level of [1, 0]) board.set({ BACKLIGHT: level }, 6e5 + 8e5 * level);
  },
  (board, end) => {
    for (; board.now < end; board.wait(board.draw(20_000))) board.uart('LOG', board.text(12));
  },
  (board, end) => {
    for (let level = 1; board.now < end; level ^= 1) board.set({ BUTTON: level }, 1 + board.draw(end / 2));
  },
  (board, end) => {
    const half = Math.max(500, end / 100_000);
    for (let level = 1; board.now < end; level ^= 1) board.set({ OSCILLATOR: level }, half);
  },
];

/** The first take is from power-up. Of the others, half begin mid-traffic, and half have other things beside them. */
export function recordProgram(program, draw, take) {
  const board = new Board(draw);
  program(board);
  const capture = board.capture(take > 0 && draw(2) ? (1 + draw(500)) / 1000 : 0);
  const bystanders = take > 0 && draw(2) ? BYSTANDERS.filter(() => draw(2)) : [];
  const others = bystanders.flatMap((bystander) => {
    const beside = new Board(draw);
    bystander(beside, board.now - capture.start * 125);
    return beside.capture().channels.map((channel) => ({
      ...channel,
      times: channel.times.map((time) => time + capture.start),
    }));
  });
  return disguised({ ...capture, channels: [...capture.channels, ...others] }, draw);
}

/** Like `identificationTrials`, for other people's libraries and for devices that must not be taken for a display. */
export function firmwareTrials({ seed, takes, matching = /./ }) {
  const all = [
    ...Object.entries(DISPLAYS).map(([setup, [chip, pins, program]]) => ({ setup, chip, pins, program })),
    ...Object.entries(OTHER_DEVICES).map(([setup, program]) => ({ setup, chip: undefined, pins: '', program })),
  ];
  return all.flatMap(({ setup, chip, pins, program }, index) =>
    range(matching.test(setup) ? takes : 0).map((take) => {
      const recording = recordProgram(program, seededIntegers(1e6 * seed + 1000 * index + take), take);
      return { setup, chip, ...judged(recording, chip, pins.split(' ')) };
    }),
  );
}
