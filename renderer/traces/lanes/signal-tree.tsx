import { useComputed } from '@preact/signals';
import { Binary, ChevronDown, ChevronRight, Eye, Focus, Group, Pin, X } from 'lucide-preact';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { busWidth } from '../../../core/capture/wires.ts';
import { changeView, editLayout, layout, view } from '../../state/session.ts';
import { Button, IconButton } from '../../ui/controls.tsx';
import { LiveInput } from '../../ui/live-input.tsx';
import { useRowsInSight } from '../../ui/use-rows-in-sight.ts';
import { ask, groupPicked, toggleSignals } from '../actions.ts';
import { chooseLane, joinIntoBus, laneToShow, namesOf, restyle, showOnly } from './lane-edits.ts';
import { allLanes, pickedLanes, pixelTraceLanes, type TraceLane } from './lane-list.ts';
import { matching, treeRows, type TreeRow } from './signal-branches.ts';

const ROW_HEIGHT = 22;

function Shown({ lanes, name }: { lanes: TraceLane[]; name: string }): JSX.Element {
  const shown = lanes.filter(({ isHidden }) => !isHidden).length;
  return (
    <input
      type="checkbox"
      aria-label={`Show ${name}`}
      checked={shown === lanes.length}
      indeterminate={shown > 0 && shown < lanes.length}
      onChange={() => restyle(namesOf(lanes), { isHidden: shown === lanes.length })}
    />
  );
}

function Leaf({ lane, caption, among }: { lane: TraceLane; caption: string; among: TraceLane[] }): JSX.Element {
  const { name, signal } = lane;
  return (
    <>
      <Shown lanes={[lane]} name={lane.label} />
      <Button
        title={name}
        aria-pressed={pickedLanes.value.includes(lane)}
        onClick={(event) => {
          chooseLane(lane, event, among);
          laneToShow.value = { name };
        }}
        onDblClick={() => ask({ kind: 'lane', name })}
      >
        <span
          class="clipped"
          style={{ color: `color-mix(in srgb, var(--${lane.colour}) var(--lane-in-text), var(--text))` }}
        >
          {caption}
        </span>
        <span class="muted">{signal.kind === 'bus' ? `${busWidth(signal)} bits` : signal.kind}</span>
      </Button>
    </>
  );
}

function Tools({ listed, isFiltered }: { listed: TraceLane[]; isFiltered: boolean }): JSX.Element {
  const count = pickedLanes.value.length;
  const { hidesPixel, putsPixelLast } = layout.value;
  return (
    <div class="tree-tools">
      <IconButton icon={Eye} label="Show every lane" onClick={() => showOnly(namesOf(allLanes.value))} />
      <IconButton
        icon={Focus}
        label={isFiltered ? 'Show only these lanes' : 'Show only the chosen lanes'}
        disabled={(isFiltered ? listed.length : count) === 0}
        onClick={() => showOnly(namesOf(isFiltered ? listed : pickedLanes.value))}
      />
      <IconButton icon={Group} label="Group lanes" keys="G" disabled={count === 0} onClick={groupPicked} />
      <IconButton
        icon={Binary}
        label="Join wires into a bus"
        keys="B"
        disabled={count < 2}
        onClick={() => joinIntoBus()}
      />
      {pixelTraceLanes.value.length > 0 && (
        <IconButton
          icon={Pin}
          label={`Keep the pixel's lanes ${putsPixelLast ? 'in sight' : 'on top'}`}
          pressed={!hidesPixel}
          onClick={() => editLayout({ hidesPixel: !hidesPixel })}
        />
      )}
    </div>
  );
}

/** Takes the project pane's place, so the traces lose no room. */
export function SignalTree(): JSX.Element {
  const filter = useComputed(() => view.value.signalFilter).value;
  const closed = useComputed(() => view.value.closedBranches).value;
  const lanes = allLanes.value;
  const listed = useMemo(() => matching(lanes, filter), [lanes, filter]);
  const rows = useMemo(() => treeRows(listed, new Set(filter ? [] : closed)), [listed, filter, closed]);
  const leaves = useMemo(() => rows.flatMap((row) => (row.kind === 'leaf' ? row.lane : [])), [rows]);
  const { scroller, first, end } = useRowsInSight(rows.length, ROW_HEIGHT);
  const content = (row: TreeRow): JSX.Element => {
    if (row.kind === 'leaf') return <Leaf {...row} among={leaves} />;
    const Chevron = row.isOpen ? ChevronDown : ChevronRight;
    const toggled = row.isOpen ? [...closed, row.path] : closed.filter((path) => path !== row.path);
    return (
      <>
        <Shown lanes={row.lanes} name={row.path} />
        <Button aria-expanded={row.isOpen} onClick={() => changeView({ closedBranches: toggled })}>
          <Chevron size={12} />
          <span class="clipped">{row.caption}</span>
          <span class="muted">{row.lanes.length}</span>
        </Button>
      </>
    );
  };
  return (
    <section class="signal-tree" aria-label="Signal tree">
      <div class="toolbar">
        <LiveInput
          label="Filter the signals"
          placeholder="Filter signals"
          value={filter}
          onInput={(signalFilter) => changeView({ signalFilter })}
        />
        <IconButton icon={X} label="Back to the project" keys="S" onClick={toggleSignals} />
      </div>
      <Tools listed={listed} isFiltered={filter.trim() !== ''} />
      <div {...scroller} class="branches" data-unlisted>
        <ul style={{ height: `${rows.length * ROW_HEIGHT}px`, paddingTop: `${first * ROW_HEIGHT}px` }}>
          {rows.slice(first, end).map((row) => (
            <li
              key={row.kind === 'leaf' ? `lane ${row.lane.name}` : `branch ${row.path}`}
              style={{ paddingLeft: `${8 + 12 * row.depth}px` }}
            >
              {content(row)}
            </li>
          ))}
        </ul>
        {rows.length === 0 && <p class="note">No signal matches.</p>}
      </div>
    </section>
  );
}
