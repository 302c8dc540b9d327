/** Writes a VCD from steps: an object sets signals (`BUS:8` is a vector), and a number waits that many nanoseconds. */
export function vcdOf(...steps) {
  const names = [...new Set(steps.flatMap((step) => Object.keys(step)))];
  const code = (name) => String.fromCodePoint(33 + names.indexOf(name));
  const declare = (name) => {
    const [stem, width = 1] = name.split(':');
    return `$var wire ${width} ${code(name)} ${stem}${width > 1 ? ` [${width - 1}:0]` : ''} $end`;
  };
  let time = 0;
  const body = steps.flatMap((step) =>
    typeof step === 'number'
      ? `#${(time += step)}`
      : Object.entries(step).map(([name, value]) =>
          name.includes(':') ? `b${value.toString(2)} ${code(name)}` : String(value) + code(name),
        ),
  );
  return [
    '$timescale 1ns $end',
    '$scope module tb $end',
    ...names.map(declare),
    '$upscope $end',
    '$enddefinitions $end',
    '#0',
    ...body,
    '',
  ].join('\n');
}

/** An H0550 being initialised and given a text by a host that waits 2 ms after each instruction. */
export function h0550Capture(text) {
  const codes = [0x8b, 0x60, 0x62, 0x65, 0x67, 0x68, 0x6a, 0x6c, 0x6e, 0x70, 0x8a, 0, ...Buffer.from(text)];
  const writes = codes.flatMap((code) => [
    { 'bus:8': code, cs: 0 },
    500,
    { mwr: 0 },
    1000,
    { mwr: 1 },
    500,
    { cs: 1 },
    2e6,
  ]);
  return vcdOf({ 'bus:8': 0, cs: 1, mwr: 1 }, 1000, ...writes.slice(0, -1), 1000);
}
