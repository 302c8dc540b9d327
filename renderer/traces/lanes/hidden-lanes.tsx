import { computed } from '@preact/signals';
import type { JSX } from 'preact';
import { abbreviateNames } from '../../../core/base/names.ts';
import { idleChannels } from '../../../core/project/opening-layout.ts';
import { run } from '../../state/results.ts';
import { editLayout, layout } from '../../state/session.ts';
import { Button } from '../../ui/controls.tsx';
import { namesOf, restyle } from './lane-edits.ts';
import { allLanes, pixelTraceLanes } from './lane-list.ts';

const hiddenIdle = computed(() => {
  const idle = new Set(run.value && idleChannels(run.value));
  return allLanes.value.filter(({ name, isHidden }) => isHidden && idle.has(name));
});

/** A stuck line may be the fault, so the idle ones that are hidden are named. */
export function HiddenLanes(): JSX.Element | null {
  const idle = hiddenIdle.value;
  const { hidesPixel, putsPixelLast } = layout.value;
  const pixel = putsPixelLast ? pixelTraceLanes.value.at(0) : undefined;
  if (idle.length === 0 && !pixel) return null;
  const names = abbreviateNames(idle.map(({ label }) => label)).join(', ');
  return (
    <div class="hidden-lanes" onPointerDown={(event) => event.stopPropagation()}>
      {idle.length > 0 && (
        <>
          <span class="muted clipped" title={names}>
            Idle and hidden: {names}
          </span>
          <Button class="plain" onClick={() => restyle(namesOf(idle), { isHidden: false })}>
            Show idle channels
          </Button>
        </>
      )}
      <span class="spacer" />
      {pixel && (
        <Button class="plain" onClick={() => editLayout({ hidesPixel: !hidesPixel })}>
          {hidesPixel ? 'Show' : 'Hide'} the pixel's lanes
        </Button>
      )}
    </div>
  );
}
