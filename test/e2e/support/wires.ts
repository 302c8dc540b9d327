/** A VCD of wires from their levels, one character a microsecond. `extra` maps further ticks to levels by wire. */
export function wiresVcd(levels, { end, extra = {} } = {}) {
  const names = Object.keys(levels);
  const codeOf = (name) => `w${names.indexOf(name)}`;
  const length = Math.max(...Object.values(levels).map((text) => text.length));
  const moments = [
    ...Array.from({ length }, (_, tick) => [
      tick,
      names.filter((name) => levels[name][tick]).map((name) => [name, levels[name][tick]]),
    ]),
    ...Object.entries(extra).map(([tick, changes]) => [tick, Object.entries(changes)]),
  ];
  return [
    '$timescale 1 us $end',
    ...names.map((name) => `$var wire 1 ${codeOf(name)} ${name} $end`),
    '$enddefinitions $end',
    ...moments.flatMap(([tick, changes]) => [
      `#${Number(tick)}`,
      ...changes.map(([name, level]) => level + codeOf(name)),
    ]),
    `#${end ?? length}\n`,
  ].join('\n');
}

/** A clock of 4 µs that is high for 1 µs, and four data wires that count from 0 to 9, a step every clock. */
export const COUNTER = wiresVcd({
  CLK: '0100'.repeat(10),
  ...Object.fromEntries(
    [0, 1, 2, 3].map((bit) => [`D${bit}`, Array.from({ length: 40 }, (_, tick) => (tick >> (2 + bit)) & 1).join('')]),
  ),
});
