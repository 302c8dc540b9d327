import { Pause, Play } from 'lucide-preact';
import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { extent } from '../../core/base/numbers.ts';
import { formatPercent, formatSI } from '../../core/base/units.ts';
import type { Pixel } from '../../core/image/shade-image.ts';
import { flickerOf, type Flicker } from '../../core/physics/flicker.ts';
import { responseTimes } from '../../core/physics/liquid-crystal.ts';
import { flickerVerdict } from '../../core/physics/metrics.ts';
import { transmissionOver, type SlicedCycle } from '../../core/physics/sliced-cycle.ts';
import { glassResponse, material, run } from '../state/results.ts';
import { pixel } from '../state/selection.ts';
import { changeView } from '../state/session.ts';
import { Button, Checkbox, Segmented } from '../ui/controls.tsx';
import { frame, isDriven, isPlaying, pause, play, speed, stop } from './animation.ts';
import { PixelPlots } from './pixel-plots.tsx';
import { Readouts } from './readouts.tsx';
import { SettingFields } from './setting-fields.tsx';

const SPEEDS = [
  ['1', 'Real time'],
  ['0.1', '÷ 10'],
  ['0.01', '÷ 100'],
] as const;

export function ResponseSettings(): JSX.Element {
  return <SettingFields group="response" inEffect={responseTimes({})} />;
}

function start(): void {
  changeView({ map: 'glass' });
  play();
}

function drive(isOn: boolean): void {
  isDriven.value = isOn;
  start();
}

function Player(): JSX.Element {
  useEffect(() => stop, []);
  const Icon = isPlaying.value ? Pause : Play;
  return (
    <div class="toolbar" role="group" aria-label="Animation">
      <Button class="play" onClick={isPlaying.value ? pause : start}>
        <Icon size={14} /> {isPlaying.value ? 'Pause' : 'Play on the panel'}
      </Button>
      <Button disabled={!frame.value} onClick={stop}>
        Stop
      </Button>
      <Segmented<string>
        label="Speed"
        choices={SPEEDS}
        value={String(speed.value)}
        onChange={(chosen) => (speed.value = Number(chosen))}
      />
      <Checkbox
        title="Cut the drive and restore it, to see the fall and the rise"
        checked={isDriven.value}
        onChange={drive}
      >
        Driven
      </Checkbox>
    </div>
  );
}

/** Reads the moving playhead, so that the metrics above it need not be worked out on every frame. */
function Lanes({ cycle }: { cycle: SlicedCycle }): JSX.Element {
  const isSlow = speed.value < 1 || !isPlaying.value;
  return <PixelPlots cycle={cycle} playhead={isSlow ? frame.value?.seconds : undefined} />;
}

export function ResponseResults({ cycle, worst }: { cycle: SlicedCycle; worst: Flicker & Pixel }): JSX.Element {
  const index = pixel.value.row * (run.value?.panel.cols ?? 0) + pixel.value.col;
  const light = transmissionOver(cycle, index, glassResponse.value);
  const { min, max } = extent(light);
  const here = flickerOf(light, cycle.seconds);
  const frequency = here.hertz === null ? '' : ` at ${formatSI(here.hertz, 'Hz', 3)}`;
  return (
    <>
      <Player />
      <Readouts
        metrics={[
          { name: 'Flicker here', text: formatPercent(here.depth), detail: `${flickerVerdict(here)}${frequency}` },
          { name: 'Worst flicker', text: formatPercent(worst.depth), detail: `${flickerVerdict(worst)}, `, at: worst },
          {
            name: 'Transmission here',
            text: `${formatPercent(min, 1)} to ${formatPercent(max, 1)}`,
            detail: material.value ? 'over a cycle' : 'no curve: shaded evenly',
          },
        ]}
      />
      <Lanes cycle={cycle} />
    </>
  );
}
