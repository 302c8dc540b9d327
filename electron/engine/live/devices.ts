import { DRIVER_PATTERN, type Device, type DeviceDetails } from '../../../core/api/live-api.ts';
import { InputError } from '../../../core/base/errors.ts';
import { quoted } from '../../../core/formats/captures/reading.ts';
import { parseSampleRate } from '../../../core/formats/captures/sigrok/metadata.ts';
import { askSigrok } from './sigrok-cli.ts';

const DEVICE_LINE = /^(\S+) - (.*?) ?with \d+ channels?:(.*)$/gm;

function driverFlag(driver: string): string {
  if (DRIVER_PATTERN.test(driver)) return `--driver=${driver}`;
  throw new InputError(`${quoted(driver)} is not a driver such as fx2lafw or ols:conn=/dev/ttyACM0.`);
}

const wordsOf = (text: string): string[] => text.split(/\s+/).filter(Boolean);

function parseDevices(text: string): Device[] {
  return [...text.matchAll(DEVICE_LINE)].map(([, driver, description, channels]) => ({
    driver,
    description: description || driver,
    channels: wordsOf(channels),
  }));
}

/** Reads what `--show` prints. It does not state a channel's type, but mixed devices put their logic in a group. */
function parseDetails(text: string): DeviceDetails | undefined {
  const device = parseDevices(text).at(0);
  if (!device) return undefined;
  const group = /^\s+(?:Logic|LA): channels? (.*)$/m.exec(text)?.[1];
  const isAllLogic = /^\s+Logic analyzer\s*$/m.test(text) && !/^\s+Oscilloscope\s*$/m.test(text);
  const listed = /^\s+samplerate - supported samplerates:\s*\n((?:\s+\d.*\n?)+)/m.exec(text)?.[1] ?? '';
  const range = /^\s+samplerate \((.+?) - (.+?) in steps/m.exec(text)?.slice(1) ?? [];
  const [min, max] = range.map(parseSampleRate);
  return {
    ...device,
    logicChannels: group ? wordsOf(group) : isAllLogic ? device.channels : [],
    rates: listed.split('\n').flatMap((line) => parseSampleRate(line.replace(/\(.*/, '').trim()) || []),
    rateRange: min && max ? { min, max } : undefined,
    isContinuous: /^\s+continuous\b/m.test(text),
  };
}

/** With a driver, only that one looks for its devices. */
export async function listDevices(driver?: string, signal?: AbortSignal): Promise<Device[]> {
  return parseDevices(
    (await askSigrok([...(driver === undefined ? [] : [driverFlag(driver)]), '--scan'], signal)).text,
  );
}

export async function describeDevice(driver: string, signal?: AbortSignal): Promise<DeviceDetails> {
  const { text, stderrNote } = await askSigrok([driverFlag(driver), '--show'], signal);
  const details = parseDetails(text);
  if (details) return { ...details, driver };
  const hint = { text: 'Check that it is plugged in, and that no other program has it open.' };
  throw new InputError(`sigrok-cli found no ${driver} device.${stderrNote}`, {}, hint);
}

/** A device may round the rate that it is given. One that does not tell is taken at its word. */
export async function rateOnceSet(driver: string, rate: number, signal?: AbortSignal): Promise<number> {
  const args = [driverFlag(driver), `--config=samplerate=${rate}`, '--get=samplerate'];
  const answer = await askSigrok(args, signal).catch(() => undefined);
  return parseSampleRate(answer?.text.trim() ?? '') || rate;
}
