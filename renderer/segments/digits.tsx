import type { JSX } from 'preact';
import { DIGIT_HEIGHT, DIGIT_PITCH, SEGMENT_NAMES, segmentOutline } from '../../core/panel/seven-segment.ts';
import { indexOf } from '../../core/segments/map.ts';
import { chosenPlace, choosePlace, lines, segmentMap } from './mapping.ts';

/** The mapped digits, lit as the glass is. A click chooses the segment to assign. */
export function Digits({ lit }: { lit: Uint8Array }): JSX.Element {
  const { digits } = segmentMap.value;
  return (
    <div class="digits" role="group" aria-label="Digits">
      {(digits.length > 0 ? digits : [{} as (typeof digits)[number]]).map((crossings, digit) => (
        <figure key={digit}>
          <svg viewBox={`-1 -1 ${DIGIT_PITCH + 1} ${DIGIT_HEIGHT + 2}`}>
            {SEGMENT_NAMES.map((name) => {
              const crossing = crossings[name];
              const index = indexOf(lines.value, crossing);
              const isChosen = chosenPlace.value.digit === digit && chosenPlace.value.name === name;
              return (
                <polygon
                  key={name}
                  role="button"
                  tabindex={0}
                  aria-label={`Digit ${digit + 1} segment ${name}`}
                  aria-pressed={isChosen}
                  class={index === undefined ? 'unassigned' : lit[index] ? 'lit' : 'unlit'}
                  points={segmentOutline(name).join(' ')}
                  onClick={() => choosePlace({ digit, name })}
                  onKeyDown={({ key }) => (key === 'Enter' || key === ' ') && choosePlace({ digit, name })}
                >
                  <title>{`${digit + 1}${name}: ${crossing ? `${crossing.com} − ${crossing.seg}` : 'not assigned'}`}</title>
                </polygon>
              );
            })}
          </svg>
          <figcaption class="muted">{digit + 1}</figcaption>
        </figure>
      ))}
    </div>
  );
}
