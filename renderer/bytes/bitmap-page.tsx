import { ChevronLeft, ChevronRight, ImageDown } from 'lucide-preact';
import type { JSX } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import { clamp } from '../../core/base/numbers.ts';
import { formatMoment, plural } from '../../core/base/units.ts';
import { bitmapPng, busiestFrame, bytesAsBitmap, shapeBitmap, type DotGrid } from '../../core/decode/bytes/bitmap.ts';
import type { ByteFrames } from '../../core/decode/bytes/frames.ts';
import { MAX_BITMAP_WIDTH, type BitmapShape } from '../../core/decode/bytes/settings.ts';
import { exportFile, fileName } from '../state/export.ts';
import { shownSource } from '../state/session.ts';
import { palette } from '../state/theme.ts';
import { Canvas } from '../ui/canvas.tsx';
import { IconButton, Segmented } from '../ui/controls.tsx';
import { trackDrag } from '../ui/drag.ts';
import { Caution } from '../ui/notices.tsx';
import { TextField } from '../ui/text-input.tsx';
import { useSize } from '../ui/use-size.ts';
import { readCount } from './choice-fields.tsx';
import { chooseFrame, frameAtCursor } from './frame-table.tsx';
import { byteView, changeByteView } from './state.ts';

const ORDERS = [
  ['pages', 'Pages'],
  ['rows', 'Rows'],
] as const;
const FIRST_BITS = [
  ['lsb', 'Low bit first'],
  ['msb', 'High bit first'],
] as const;
const MAX_DOT_PX = 8;
/** Room to drag the edge into. */
const SPARE_PX = 96;
/** A canvas cannot be much taller. */
const MAX_HEIGHT_PX = 8000;

function changeShape(change: Partial<BitmapShape>, gesture?: object): void {
  changeByteView({ shape: { ...byteView.value.shape, ...change } }, gesture);
}

/** The right edge is a grip. The dots keep their size while it is dragged, so that it stays under the pointer. */
function DraggableBitmap({ bitmap, order }: { bitmap: DotGrid; order: BitmapShape['order'] }): JSX.Element {
  const { rows, cols, dots } = bitmap;
  const room = useRef<HTMLDivElement>(null);
  const fitting = clamp(Math.floor((useSize(room).width - SPARE_PX) / cols), 1, MAX_DOT_PX);
  const [held, hold] = useState<number>();
  const [size, step] = [held ?? fitting, order === 'rows' ? 8 : 1];
  const setWidth = (width: number, gesture?: object): void =>
    changeShape({ order, width: clamp(step * Math.round(width / step), step, MAX_BITMAP_WIDTH) }, gesture);
  const grab = (start: PointerEvent): void => {
    hold(size);
    trackDrag(
      start,
      ({ clientX }) => setWidth(cols + (clientX - start.clientX) / size, start),
      () => hold(undefined),
    );
  };
  const nudge = (event: KeyboardEvent): void => {
    const direction = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!direction) return;
    event.preventDefault();
    setWidth(cols + direction * step);
  };
  const shownRows = Math.min(rows, Math.floor(MAX_HEIGHT_PX / size));
  const { text } = palette.value;
  const draw = (context: CanvasRenderingContext2D): void => {
    context.fillStyle = text;
    for (let index = 0; index < shownRows * cols; index++)
      if (dots[index]) context.fillRect((index % cols) * size, Math.floor(index / cols) * size, size, size);
  };
  return (
    <div ref={room} class="byte-bitmap">
      <Canvas label="The bytes as a bitmap" width={cols * size} height={shownRows * size} draw={draw} />
      <div
        class="width-grip"
        role="slider"
        tabIndex={0}
        aria-label="Edge of the bitmap"
        title="Drag to change the width"
        aria-valuemin={step}
        aria-valuemax={MAX_BITMAP_WIDTH}
        aria-valuenow={cols}
        style={{ height: `${shownRows * size}px` }}
        onPointerDown={grab}
        onKeyDown={nudge}
      />
    </div>
  );
}

export function BitmapPage({ found }: { found: ByteFrames }): JSX.Element {
  const { frames } = found;
  const given = byteView.value.shape;
  const { shape, guess } = useMemo(() => shapeBitmap(found, given), [found, given]);
  const busiest = useMemo(() => frames.indexOf(busiestFrame(frames)), [frames]);
  const index = frameAtCursor(frames) ?? busiest;
  const { bytes, start } = frames[index];
  const bitmap = bytesAsBitmap(bytes, shape);
  const save = (): Promise<void> =>
    exportFile({ name: fileName(`${shownSource.value.name}-bytes`, 'png'), bytes: bitmapPng(bitmap) });
  return (
    <>
      <div class="settings-bar byte-choice" role="group" aria-label="Shape of the bitmap">
        <Segmented
          label="Order"
          choices={ORDERS}
          value={shape.order}
          onChange={(order) => changeByteView({ shape: { order } })}
        />
        <Segmented
          label="Bit order"
          choices={FIRST_BITS}
          value={shape.firstBit}
          onChange={(firstBit) => changeShape({ firstBit })}
        />
        <TextField
          class="count"
          label="Width"
          value={String(given.width ?? '')}
          placeholder={String(shape.width)}
          onCommit={(text) => changeShape({ width: readCount(text, 1, MAX_BITMAP_WIDTH) })}
        />
      </div>
      <DraggableBitmap bitmap={bitmap} order={shape.order} />
      <div class="toolbar frame-steps">
        <IconButton
          icon={ChevronLeft}
          label="Previous frame"
          disabled={index === 0}
          onClick={() => chooseFrame(frames[index - 1])}
        />
        <IconButton
          icon={ChevronRight}
          label="Next frame"
          disabled={index === frames.length - 1}
          onClick={() => chooseFrame(frames[index + 1])}
        />
        <output aria-label="Frame">
          Frame {index + 1} of {frames.length}, at {formatMoment(start)}: {plural(bytes.length, 'byte')} as{' '}
          {bitmap.cols}×{bitmap.rows} dots
        </output>
        <span class="spacer" />
        <IconButton icon={ImageDown} label="Export the bitmap as PNG" onClick={save} />
      </div>
      {guess && <Caution severity="info">{guess}</Caution>}
    </>
  );
}
