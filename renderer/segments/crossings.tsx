import type { JSX } from 'preact';
import { formatSI, formatVolts } from '../../core/base/units.ts';
import { assignments, indexOf, placeName, type Place } from '../../core/segments/map.ts';
import { shownPanel } from '../state/selection.ts';
import { Button } from '../ui/controls.tsx';
import { isChosen, lines, segmentMap, toggleCrossing } from './mapping.ts';

const SYMBOLS: Readonly<Record<string, string | undefined>> = { colon: ':', minus: '−', plus: '+' };

function caption(place: Place): string {
  const symbol = SYMBOLS[place.name];
  return place.digit !== undefined && symbol ? `${place.digit + 1}${symbol}` : placeName(place);
}

/** Every crossing, filled where it is lit, and named after the segment that it is assigned to. */
export function Crossings({ lit }: { lit: Uint8Array }): JSX.Element {
  const { com, seg } = lines.value;
  const owners = Map.groupBy(assignments(segmentMap.value), (one) => indexOf(lines.value, one));
  const panel = shownPanel.value;
  const metrics = (index: number): string | undefined =>
    panel && index < panel.vrms.length
      ? `${formatVolts(panel.vrms[index])} RMS, ${formatSI(panel.dc[index], 'V', 2)} DC`
      : undefined;
  return (
    <div class="crossings">
      <table aria-label="Crossings">
        <thead>
          <tr>
            <td aria-hidden="true" />
            {seg.map((name) => (
              <th key={name} scope="col" title={name}>
                {name.split('.').at(-1)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {com.map((common, row) => (
            <tr key={common}>
              <th scope="row">{common}</th>
              {seg.map((line, col) => {
                const index = row * seg.length + col;
                const places = owners.get(index) ?? [];
                return (
                  <td key={line}>
                    <Button
                      class={lit[index] ? 'lit' : undefined}
                      aria-label={`${common} − ${line} ${places.map(placeName).join(' ')}`.trim()}
                      aria-pressed={places.some(isChosen)}
                      title={metrics(index)}
                      onClick={() => toggleCrossing(index)}
                    >
                      {places.map(caption).join(' ')}
                    </Button>
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
