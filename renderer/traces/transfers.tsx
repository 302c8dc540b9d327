import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Run } from '../../core/api/engine-api.ts';
import { formatSI } from '../../core/units.ts';
import { cursorTicks } from '../state/selection.ts';
import { palette } from '../state/theme.ts';
import { Canvas } from '../ui/canvas.tsx';
import { useSize } from '../ui/use-size.ts';
import { drawBox, drawCaption } from './draw-digital.ts';
import { drawLevelLine, drawTimeGrid, xOf } from './draw.ts';
import { reveal, visible } from './navigation.ts';

const LANE_HEIGHT = 26;
const ROW_HEIGHT = 22;

/** What the chips understood, on the time axis. A caption runs on past its box, as far as the next. */
export function TransferLane({ run: { transfers, capture }, width }: { run: Run; width: number }): JSX.Element {
  const scale = { seconds: visible.value, width };
  const colours = palette.value;
  const band = { top: 4, bottom: LANE_HEIGHT - 5 };
  const draw = (context: CanvasRenderingContext2D): void => {
    drawTimeGrid(context, scale, LANE_HEIGHT, colours);
    drawLevelLine(context, LANE_HEIGHT - 1, width, colours.border);
    const x = (tick: number): number => xOf(scale, tick * capture.tickSeconds);
    let drawnTo = -Infinity;
    transfers.forEach(({ start, end, text }, index) => {
      const [left, right] = [x(start), x(end)];
      if (right <= drawnTo || right < 0 || left > width) return;
      drawnTo = right;
      drawBox(context, left, right, band, colours.accent, () => '');
      drawCaption(context, text, left + 4, x(transfers.at(index + 1)?.start ?? Infinity) - left - 8, band);
    });
  };
  return (
    <div class="trace-row">
      <div class="gutter">
        <div class="lane-label pinned transfers" style={{ height: `${LANE_HEIGHT}px` }}>
          <span class="name">Transfers</span>
        </div>
      </div>
      <Canvas label="Decoded transfers" width={width} height={LANE_HEIGHT} draw={draw} />
    </div>
  );
}

/** Only the rows in sight exist. */
export function TransferList({ run: { transfers, capture } }: { run: Run }): JSX.Element {
  const scroller = useRef<HTMLDivElement>(null);
  const { height } = useSize(scroller);
  const [scrollTop, setScrollTop] = useState(0);
  const first = Math.max(0, Math.floor(scrollTop / ROW_HEIGHT) - 4);
  const { tickSeconds } = capture;
  return (
    <div ref={scroller} class="transfer-list" onScroll={(event) => setScrollTop(event.currentTarget.scrollTop)}>
      <ul
        aria-label="Transfers"
        style={{ height: `${transfers.length * ROW_HEIGHT}px`, paddingTop: `${first * ROW_HEIGHT}px` }}
      >
        {transfers
          .slice(first, first + Math.ceil(height / ROW_HEIGHT) + 8)
          .map(({ part, start, end, text }, offset) => (
            <li key={first + offset}>
              <button
                type="button"
                aria-current={Math.round(cursorTicks.value[0] ?? Number.NaN) === start}
                onClick={() => reveal(start * tickSeconds, Math.max(1, end - start) * tickSeconds)}
              >
                <span class="muted">{formatSI(start * tickSeconds, 's', 7)}</span>
                <span class="muted clipped">{part}</span>
                <span class="clipped">{text}</span>
              </button>
            </li>
          ))}
      </ul>
    </div>
  );
}
