import type { FoundDisplay, Identification } from '../../../core/replay/identify/identify.ts';
import type { OtherBus } from '../../../core/replay/identify/other-bus.ts';
import { chipName, headline, mapText, noDisplayText } from '../../../core/replay/identify/wording.ts';
import { shellWord } from './printable.ts';

function foundText(found: FoundDisplay): string {
  const flags = ({ chip, map }: FoundDisplay['runnersUp'][number]): string =>
    mapText(map) === mapText(found.map) ? `--chip ${chip}` : `--chip ${chip} --map ${shellWord(mapText(map))}`;
  return [
    headline(found),
    `  Pins: ${mapText(found.map, ', ')}. Correct any with --map PIN=CHANNEL.`,
    ...[...found.evidence, ...found.doubts].map((sentence) => `  ${sentence}`),
    ...found.runnersUp.map((other) => `  Runner-up: ${chipName(other.chip)} (${flags(other)}).`),
  ].join('\n');
}

function otherBusText(bus: OtherBus | undefined, file: string): string {
  const naming = 'If it is a display that Nematic knows, name the chip with --chip and its pins with --map.';
  if (!bus) return `${noDisplayText(bus)}\n${naming}`;
  const input = `${shellWord(file)} --protocol ${bus.decoder.protocol} --map ${shellWord(mapText(bus.decoder.map ?? {}))}`;
  return [
    noDisplayText(bus),
    `To decode it:\n  nematic decode ${input}`,
    `To look for text or a bitmap in its bytes:\n  nematic bytes ${input}`,
    naming,
  ].join('\n');
}

/** What was found in a capture and on what evidence, or what to try instead. */
export function identificationText(found: Identification, file: string): string {
  if ('chip' in found) return foundText(found);
  if (found.outcome === 'none') return otherBusText(found.bus, file);
  return `The capture is analog. To read it as the pins of a glass:\n  nematic probe ${shellWord(file)}`;
}
