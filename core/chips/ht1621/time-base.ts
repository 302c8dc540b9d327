import { HIGH, LOW, Z } from '../../sim/logic.ts';
import type { Part } from '../../sim/part.ts';
import { nanoseconds } from '../../sim/time.ts';
import type { Command, Settings } from './commands.ts';

const WATCHDOG_PERIODS = 4;

/** The buzzer, time base and watchdog. Each runs only if its pin is wired. Returns what to call after a command. */
export function timeBase(part: Part, settings: Readonly<Settings>): (clears: Command['clears']) => void {
  const { kernel } = part;
  const [buzzer, antiphase, irq] = part.outputs('BZ BZN IRQ');
  let halves = 0;
  let watchdogHalves = 0;

  const sound = (level: number, other: number): void => {
    buzzer.set(level);
    antiphase.set(other);
  };
  const tone = part.timer(() => {
    sound(buzzer.level === HIGH ? LOW : HIGH, buzzer.level);
    kernel.after(nanoseconds(0.5 / settings.toneHertz), tone);
  });
  const driveIrq = (): void => {
    const hasTimedOut = settings.isWatchdogOn && watchdogHalves >= 2 * WATCHDOG_PERIODS;
    irq.set(settings.isIrqOn && (hasTimedOut || (settings.isTimerOn && halves % 2 === 1)) ? LOW : Z);
  };
  const halfPeriod = (): number => nanoseconds(0.5 / settings.timeBaseHertz);
  const count = part.timer(() => {
    halves++;
    watchdogHalves++;
    driveIrq();
    kernel.after(halfPeriod(), count);
  });
  sound(LOW, LOW);

  return (clears) => {
    if (clears) watchdogHalves = 0;
    if (clears === 'timer') halves = 0;
    if (!settings.isRunning || !part.isWired('IRQ')) kernel.cancel(count);
    else if (!count.isSet || clears === 'timer') kernel.after(halfPeriod(), count);
    driveIrq();
    if (!settings.isRunning || !settings.isToneOn || !(part.isWired('BZ') || part.isWired('BZN'))) {
      kernel.cancel(tone);
      sound(LOW, LOW);
    } else if (!tone.isSet) tone.fire();
  };
}
