import type { JSX } from 'preact';
import { BUSES } from '../../core/decode/registry.ts';
import type { CaptureEntry } from '../../core/project/source.ts';
import type { Candidate } from '../../core/replay/identify/candidates.ts';
import { closedMap } from '../../core/replay/identify/complete-map.ts';
import type { FoundDisplay, Identification } from '../../core/replay/identify/identify.ts';
import type { OtherBus } from '../../core/replay/identify/other-bus.ts';
import { chipName, headline, mapText, noDisplayText } from '../../core/replay/identify/wording.ts';
import { showBytes } from '../bytes/state.ts';
import { replay } from '../state/identifying.ts';
import { changeView } from '../state/session.ts';
import { addDecoder, decoders } from '../traces/decoders/decoders.ts';
import { Button } from '../ui/controls.tsx';

export interface Replayed {
  entry: CaptureEntry;
  /** The bench that replays it, if that is what is shown. */
  bench?: { id: string; chip: string; map: Record<string, string> };
}

/** What the traffic says that a capture is, and the other ways to read it. */
export function IdentificationSection({ found, ...shown }: Replayed & { found: Identification }): JSX.Element | null {
  if (found.outcome === 'analog') return null;
  return (
    <section aria-label="Identification" class="identification">
      <h2>What the capture holds</h2>
      {'chip' in found ? <Display found={found} {...shown} /> : <NoDisplay bus={found.bus} canDecode={!shown.bench} />}
    </section>
  );
}

function Display({ found, entry, bench }: Replayed & { found: FoundDisplay }): JSX.Element {
  const isShown = ({ chip, map }: Candidate): boolean =>
    chip === bench?.chip && Object.entries(map).every(([pin, channel]) => bench.map[pin] === channel);
  const others = [found, ...found.runnersUp].filter((candidate) => !isShown(candidate));
  return (
    <>
      <p>
        <strong>{headline(found)}</strong>
      </p>
      <p class="muted">{found.evidence.join(' ')}</p>
      {found.doubts.length > 0 && <p class="doubts">{found.doubts.join(' ')}</p>}
      {others.length > 0 && (
        <div class="choices" role="group" aria-label="Other chips">
          <span class="caption">{bench ? 'Or try' : 'Show as'}</span>
          {others.map(({ chip, map }) => (
            <Button
              key={chip}
              title={mapText(map, ', ')}
              onClick={() => replay(entry, { chip, map: closedMap(chip, map) }, bench?.id)}
            >
              {chipName(chip)}
              {chip === bench?.chip && ' as found'}
            </Button>
          ))}
        </div>
      )}
    </>
  );
}

/** Adds the bus's decoder unless the capture has it, and returns its place. */
function decoderFor({ decoder }: OtherBus): number {
  const isSame = (other: typeof decoder): boolean =>
    other.protocol === decoder.protocol && mapText(other.map ?? {}) === mapText(decoder.map ?? {});
  if (!decoders.value.some(isSame)) addDecoder(decoder);
  return decoders.value.findIndex(isSame);
}

function NoDisplay({ bus, canDecode }: { bus: OtherBus | undefined; canDecode: boolean }): JSX.Element {
  const decode = (chosen: OtherBus): void => {
    decoderFor(chosen);
    changeView({ tab: 'traces', dock: 'annotations' });
  };
  return (
    <>
      <p>{noDisplayText(bus)}</p>
      {bus && canDecode && (
        <div class="choices">
          <Button class="primary" onClick={() => decode(bus)}>
            Decode as {BUSES[bus.decoder.protocol].title}
          </Button>
          <Button onClick={() => showBytes(decoderFor(bus))}>Show its bytes</Button>
        </div>
      )}
    </>
  );
}
