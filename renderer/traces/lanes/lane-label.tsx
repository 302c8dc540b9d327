import { signal } from '@preact/signals';
import { ChevronDown, ChevronRight, Settings2, TriangleAlert, Ungroup } from 'lucide-preact';
import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { ValueAxis } from '../../../core/drawing/traces/analog.ts';
import { isLane } from '../../../core/drawing/traces/lane.ts';
import { changeView } from '../../state/session.ts';
import { Button, IconButton } from '../../ui/controls.tsx';
import { trackDrag } from '../../ui/drag.ts';
import { chooseLane, foldGroup, moveLanes, namesOf, resize, restyle, traceDialog } from './lane-edits.ts';
import { allLanes, pickedLanes, stacked, type GroupRow, type TraceLane } from './lane-list.ts';

const DRAG_PX = 4;

/** Where the lanes being dragged would land. */
const landing = signal<{ lane: TraceLane; isBelow: boolean } | undefined>(undefined);

function landingAt(x: number, y: number): typeof landing.value {
  const element = document.elementFromPoint(x, y)?.closest<HTMLElement>('[data-lane]');
  const lane = allLanes.value.find(({ name }) => name === element?.dataset.lane);
  if (!element || !lane) return landing.value;
  const { top, height } = element.getBoundingClientRect();
  return { lane, isBelow: y > top + height / 2 };
}

function dragToReorder(start: PointerEvent, lane: TraceLane, onDrag: () => void): void {
  trackDrag(
    start,
    ({ clientY }) => {
      if (!landing.value && Math.abs(clientY - start.clientY) < DRAG_PX) return;
      onDrag();
      landing.value = landingAt(start.clientX, clientY);
    },
    () => {
      const target = landing.value;
      landing.value = undefined;
      if (target)
        moveLanes(namesOf(pickedLanes.value.includes(lane) ? pickedLanes.value : [lane]), target.lane, target.isBelow);
    },
  );
}

interface LaneLabelProps {
  lane: TraceLane;
  axis: ValueAxis | undefined;
  reading: string | undefined;
  caution: string | undefined;
  /** It stays on top, where it can be neither moved nor resized. */
  isPinned: boolean;
}

export function LaneLabel({ lane, axis, reading, caution, isPinned }: LaneLabelProps): JSX.Element {
  const { name, label, height, formula } = lane;
  const wasDragged = useRef(false);
  const openSettings = (event?: Event): void => {
    event?.preventDefault();
    if (!isPinned) traceDialog.value = { kind: 'lane', name };
  };
  const choose = (event: MouseEvent): void => {
    if (wasDragged.current && event.detail > 0) return;
    if (isPinned && !lane.line) changeView({ lane: null, alsoChosen: [] });
    else chooseLane(lane, event, stacked.value.rows.filter(isLane));
  };
  const drop =
    !isPinned && landing.value?.lane.name === name ? (landing.value.isBelow ? 'lands-below' : 'lands-above') : '';
  return (
    <div
      class={`lane ${drop} ${lane.group !== undefined && !isPinned ? 'grouped' : ''} ${lane.signal.kind === 'analog' ? 'with-axis' : ''}`}
      data-lane={isPinned ? undefined : name}
      style={{ height: `${height}px`, '--lane': `var(--${lane.colour})` }}
    >
      <Button
        class={`lane-label ${isPinned ? 'pinned' : ''} ${height >= 34 ? 'tall' : ''}`}
        title={[label, label !== name && !isPinned && name, formula !== label && formula, caution]
          .filter(Boolean)
          .join('\n')}
        aria-pressed={isPinned ? undefined : pickedLanes.value.includes(lane)}
        onClick={choose}
        onDblClick={openSettings}
        onContextMenu={openSettings}
        onPointerDown={(start) => {
          wasDragged.current = false;
          if (!isPinned) dragToReorder(start, lane, () => (wasDragged.current = true));
        }}
      >
        <span class="name">
          <bdi>{label}</bdi>
        </span>
        {caution && <TriangleAlert class="lane-caution" size={12} aria-label={caution} />}
        <span class="value clipped">{reading}</span>
      </Button>
      {axis?.lines.map(
        ({ y, caption }, index) =>
          caption && (
            <span key={index} class="level" style={{ top: `${y}px` }}>
              {caption}
            </span>
          ),
      )}
      {!isPinned && (
        <>
          <span class="lane-settings" title="Name, colour, height and more" onClick={openSettings}>
            <Settings2 size={13} aria-hidden="true" />
          </span>
          <div
            class="lane-grip"
            title="Drag to resize"
            onPointerDown={(start) =>
              trackDrag(start, ({ clientY }) => resize(name, height + clientY - start.clientY, start))
            }
          />
        </>
      )}
    </div>
  );
}

export function GroupLabel({ heading, members, isFolded, height }: GroupRow): JSX.Element {
  const Chevron = isFolded ? ChevronRight : ChevronDown;
  return (
    <div class="group-label" style={{ height: `${height}px` }}>
      <Button class="plain" aria-expanded={!isFolded} onClick={() => foldGroup(heading)}>
        <Chevron size={13} />
        <span class="clipped">{heading}</span> <span class="muted">{members.length}</span>
      </Button>
      <IconButton
        icon={Ungroup}
        label={`Ungroup ${heading}`}
        onClick={() => restyle(namesOf(allLanes.value.filter(({ group }) => group === heading)), { group: undefined })}
      />
    </div>
  );
}
