import { assumedLevels, beyondRails, ofSupply } from '../../sim/electrical/limits.ts';
import { HIGH, LOW } from '../../sim/logic.ts';
import { IDLE_OPTION, Multiplexer, type Scan } from '../../sim/multiplexer.ts';
import { ANALOG_OUTPUT, BIDIRECTIONAL, OUTPUT, pulledUp, ratedInput, type Behaviour } from '../../sim/part-type.ts';
import type { Part } from '../../sim/part.ts';
import { WriteTimes } from '../../sim/scanout.ts';
import type { TimingRule } from '../../sim/timing/rules.ts';
import type { Chip } from '../chip.ts';
import { oscillatorOption, START_OPTION } from '../options.ts';
import { checkQuietStart, readWordBits } from '../segment-drivers.ts';
import { matrixGlass } from '../usual-glass.ts';
import { CLOCK_HERTZ, decodeCommand, POWER_ON, WORDS, type Settings } from './commands.ts';
import { ht1621Host } from './host.ts';
import { detectStart } from './initial-state.ts';
import { recognise } from './recognise.ts';
import { serialInterface } from './serial.ts';
import { timeBase } from './time-base.ts';

const SLOTS = [0, 1, 2, 3];

function timing(supply: number): TimingRule[] {
  const slowing = supply >= 4.5 ? 1 : 2;
  const when = { CS: LOW };
  const clockRules = (name: string, pin: string, hertz: number, width: number): TimingRule[] => [
    { rule: `${name}-rate`, kind: 'period', edge: [pin, 'rise'], min: Math.floor((slowing * 1e9) / hertz), when },
    { rule: `${name}-width-low`, kind: 'width', pin, level: LOW, min: width, when },
    { rule: `${name}-width-high`, kind: 'width', pin, level: HIGH, min: width, when },
    { rule: 'clock-edge', kind: 'transition', pin, max: 160, when },
    { rule: 'select-setup', kind: 'gap', name: 'CS set-up time', from: ['CS', 'fall'], to: [pin, 'fall'], min: 500 },
    { rule: 'select-hold', kind: 'gap', name: 'CS hold time', from: [pin, 'rise'], to: ['CS', 'rise'], min: 250 },
  ];
  return [
    ...clockRules('write', 'WR', 300e3, slowing === 1 ? 1670 : 3340),
    ...clockRules('read', 'RD', 150e3, slowing === 1 ? 3340 : 6670),
    { rule: 'write-width-long', kind: 'width', pin: 'WR', level: LOW, max: 125_000, when },
    { rule: 'write-rate-low', kind: 'period', edge: ['WR', 'rise'], max: 1e9 / 4e3, when: { ...when, RD: HIGH } },
    { rule: 'data-setup', kind: 'setup', pins: 'DATA', edge: ['WR', 'rise'], min: 60, when },
    { rule: 'data-hold', kind: 'hold', pins: 'DATA', edge: ['WR', 'rise'], min: 250, when },
    { rule: 'select-width', kind: 'width', pin: 'CS', level: HIGH, min: 250 },
  ];
}

function checkWhatShows(part: Part, memory: Uint8Array, { isRunning, isOn, commons }: Settings): void {
  const missing = [isRunning ? [] : 'SYS EN', isOn ? [] : 'LCD ON'].flat();
  if (missing.length > 0 && memory.some((word) => word !== 0))
    part.report({
      rule: 'display-off',
      severity: 'warning',
      message: 'the memory holds a picture, but the display is off.',
      hint: `Send ${missing.join(' and ')}.`,
    });
  const address = memory.findIndex((word) => word >> commons !== 0);
  if (address < 0) return;
  const common = 31 - Math.clz32(memory[address]);
  part.report({
    rule: 'data-on-unused-common',
    severity: 'warning',
    nets: [part.input(`COM${common}`)],
    message: `address ${address} has data for COM${common}, but only ${commons} commons are scanned.`,
    hint: `Choose ${common + 1} in the BIAS command.`,
    measured: common + 1,
    limit: commons,
  });
}

function create(part: Part): Behaviour {
  const isUnderWay = part.option('start') === 'running';
  const settings: Settings = { ...POWER_ON, isRunning: isUnderWay, isOn: isUnderWay };
  const memory = new Uint8Array(WORDS);
  const written = new WriteTimes(WORDS, part.kernel);
  const [rail, clock, select] = part.inputs('VLCD OSCI CS');
  const scan = (): Scan | number => {
    const { commons, bias, source, isOn, isRunning } = settings;
    if (!isOn || !(isRunning || source === 'external')) return 0;
    const isClocked = source !== 'rc' && part.isWired('OSCI');
    return {
      duty: commons,
      bias,
      low: 0,
      high: Number.isNaN(rail.volts) ? part.supply : rail.volts,
      clocksPerFrame: commons * (source === 'crystal' ? 128 : 1024),
      hertz: isClocked ? undefined : source === 'rc' ? part.number('oscillator') : CLOCK_HERTZ[source],
      slots: SLOTS,
    };
  };
  const multiplexer = new Multiplexer(part, {
    commons: 'COM0..3',
    segments: 'SEG0..31',
    scan,
    row: (slot, dots) => readWordBits(memory, slot, dots),
    writes: (_, ticks) => ticks.set(written.ticks),
    needsKernel: part.isWired('OSCI'),
  });
  const retime = timeBase(part, settings);
  const followBus = serialInterface(part, {
    memory,
    onWrite(address) {
      written.note(address);
      multiplexer.refresh();
    },
    onCommand(code) {
      const { name, sets, clears, fault } = decodeCommand(code);
      if (fault)
        part.report({
          rule: 'bad-command',
          severity: 'warning',
          message: `"${name}" ${fault}.`,
          hint: 'Check the bits, and that each command has nine.',
        });
      Object.assign(settings, sets);
      retime(clears);
      multiplexer.refresh();
      return name;
    },
  });
  const onTraffic = checkQuietStart(part, select, '4 commons, 1/3 bias');
  const checkLcdSupply = part.whenSettled(() =>
    part.checkRange('lcd-supply-range', 'VLCD', rail.volts || 0, [0, part.supply], 'V'),
  );
  return {
    update() {
      if (rail.changed) checkLcdSupply();
      if (select.fell) onTraffic();
      followBus();
      if (clock.rose) multiplexer.clock();
      if (rail.changed || !part.kernel.hasStarted) multiplexer.refresh();
    },
    runOn: () => multiplexer.stayAwake(),
    isWorking: () => multiplexer.isWorking,
    finish() {
      checkWhatShows(part, memory, settings);
    },
  };
}

/** Holtek HT1621: 32 words of 4 bits on a three-wire bus. */
export const ht1621: Chip = {
  title: 'HT1621 128-segment driver',
  pins: {
    CS: pulledUp({ isEssential: true, aliases: ['NCS', 'SS', 'CE'] }),
    WR: pulledUp({ isEssential: true, aliases: ['NWR', 'CLK', 'SCK', 'SCLK'] }),
    RD: pulledUp({ aliases: ['NRD'] }),
    DATA: pulledUp({ direction: 'shared', isEssential: true, aliases: ['DAT', 'DIO', 'DIN', 'MOSI'] }),
    OSCI: { direction: 'in', rest: LOW, isOptional: true },
    IRQ: { ...BIDIRECTIONAL, rest: HIGH, isPulled: true, isOptional: true, isSampled: true, isDriveOnly: true },
    'BZ BZN': OUTPUT,
    VLCD: ratedInput(beyondRails(0.3)),
    'COM0..3 SEG0..31': ANALOG_OUTPUT,
  },
  options: {
    oscillator: oscillatorOption(CLOCK_HERTZ.rc, 'The RC oscillator, which is 192 to 320 kHz in real parts.'),
    start: START_OPTION,
    idle: IDLE_OPTION,
  },
  supply: [2.4, 5.2],
  electrical: assumedLevels({ vil: ofSupply(0.2), vih: ofSupply(0.8) }, 0.3, [-0.3, 5.5]),
  timing,
  dcRemedy: 'Keep the clock running while the LCD is on.',
  protocol: ht1621Host,
  replay: { glass: matrixGlass('segments x commons', 'COM0', 'SEG0', WORDS, 4), detectStart, recognise },
  create,
};
