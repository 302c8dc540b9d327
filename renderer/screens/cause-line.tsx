import { batch, useComputed } from '@preact/signals';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { formatMoment, plural } from '../../core/base/units.ts';
import { toSeconds } from '../../core/capture/capture.ts';
import type { TimedRecord } from '../../core/capture/records/list.ts';
import type { PixelCause, PixelChange } from '../../core/screens/causes.ts';
import { screenIndexAt } from '../../core/screens/screen.ts';
import { engine } from '../state/engine.ts';
import { useFollower } from '../state/follow.ts';
import { run } from '../state/results.ts';
import { isPlaying, screenIndex, screenList, shownScreen } from '../state/screens.ts';
import { pixel } from '../state/selection.ts';
import { changeView, editLayout, layout, projectSignal, view } from '../state/session.ts';
import { showTransfer } from '../traces/dock/records.ts';
import { reveal, tickSeconds, whole } from '../traces/navigation/navigation.ts';
import { Button } from '../ui/controls.tsx';
import { momentAt, transferEffect } from './causes.ts';

/** Following a link moves the cursor. Until it moves again, the question is still about the moment before. */
const followed = projectSignal<{ cursor: number | null; until: number } | undefined>(undefined);

/** The end of all that the glass is showing: the screen may still be being drawn, and so may the chosen transfer. */
function shownUntil(): number {
  const [cursor] = view.value.cursors;
  if (followed.value?.cursor === cursor) return followed.value.until;
  if (cursor === null || !run.value) return whole.value.end;
  const effect = transferEffect.value;
  const transferEnd = effect?.isExact ? toSeconds(run.value.capture, effect.transfer.end) : cursor;
  return Math.max(cursor, transferEnd, shownScreen.value?.settled ?? cursor);
}

function timeOf(tick: number): string {
  return formatMoment(tick * tickSeconds.value);
}

/** A transfer's name, which leads to its edges, or else a moment. */
function Link({ to }: { to: TimedRecord | number }): JSX.Element {
  const follow = (): void =>
    batch(() => {
      const until = shownUntil();
      changeView({ showsTraces: true });
      if (typeof to === 'number') return reveal(to * tickSeconds.value, 0);
      // The pixel's own lanes are flat at this zoom, and would leave the bus no room.
      if (!layout.value.hidesPixel) editLayout({ hidesPixel: true });
      showTransfer(to);
      followed.value = { cursor: view.value.cursors[0], until };
    });
  return (
    <Button class="link" title="Show its edges" onClick={follow}>
      {typeof to === 'number' ? timeOf(to) : to.text}
    </Button>
  );
}

function Change({ change }: { change: PixelChange | null }): JSX.Element {
  if (!change) return <>has been off from the start.</>;
  const { transfer, tick, isExact } = change;
  if (!transfer)
    return (
      <>
        last changed at <Link to={tick} />
        {isExact && ', and not by a transfer'}.
      </>
    );
  return (
    <>
      last changed at {timeOf(isExact ? transfer.start : tick)}, {isExact ? 'with' : 'after the start of'}{' '}
      <Link to={transfer} />.
    </>
  );
}

function Cause({ cause: { write, change } }: { cause: PixelCause }): JSX.Element {
  if (!write) return <Change change={change} />;
  return (
    <>
      was last written at {timeOf(write.start)} by <Link to={write} />.{' '}
      {change?.transfer?.start !== write.start && (
        <>
          It <Change change={change} />
        </>
      )}
    </>
  );
}

/** Under the glass: what last wrote and changed the chosen pixel, and what the chosen transfer changed. */
export function CauseLine(): JSX.Element {
  // Finding out means running the bench again, so it waits for a click.
  const untouched = useMemo(() => view.peek().pixel, []);
  const isAsked = useComputed(() => view.value.pixel !== untouched && !isPlaying.value);
  const until = useComputed(shownUntil);
  // A link may have led to an earlier screen, where the pixel shows something else.
  const subject = useComputed(() => {
    const asked = screenIndexAt(screenList.value?.screens ?? [], until.value);
    return followed.value?.cursor === view.value.cursors[0] && asked !== screenIndex.value
      ? `On screen ${asked + 1}, this pixel`
      : 'This pixel';
  });
  const { answer, problem } = useFollower(
    () => {
      const moment = isAsked.value ? momentAt(until.value) : undefined;
      return moment && run.value && { ...moment, pixel: pixel.value.row * run.value.panel.cols + pixel.value.col };
    },
    (query) => engine.findPixelCause(query),
  );
  const [found, effect] = [answer.value, transferEffect.value];
  const offer = run.value?.transferCount ? 'the transfer that wrote it' : 'when it last changed';
  const hint = isAsked.value ? 'Tracing the pixel…' : `Click a pixel to find ${offer}.`;
  return (
    <div class="cause" role="group" aria-label="Cause">
      {found ? (
        <span>
          {subject.value} <Cause cause={found.value} />
        </span>
      ) : (
        <span class="muted">{problem.value?.message ?? hint}</span>
      )}
      {effect && (
        <span class="effect">
          {effect.isExact
            ? `${effect.transfer.text} changed ${plural(effect.pixels.length, 'pixel')}.`
            : `${plural(effect.pixels.length, 'pixel')} changed between ${effect.transfer.text} and the next transfer.`}
        </span>
      )}
    </div>
  );
}
