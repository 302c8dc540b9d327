import { useComputed } from '@preact/signals';
import { Minus, Plus } from 'lucide-preact';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { messageOf } from '../../core/base/errors.ts';
import type { Severity } from '../../core/base/findings.ts';
import { plural } from '../../core/base/units.ts';
import { NOT_A_GLASS } from '../../core/decode/bytes/settings.ts';
import { describePlace } from '../../core/panel/segment-glass.ts';
import { screenIndexAt } from '../../core/screens/screen.ts';
import { mapAsC } from '../../core/segments/c-table.ts';
import { readingsCsv, readingsOf } from '../../core/segments/export.ts';
import { mapFile, readMapFile } from '../../core/segments/map-file.ts';
import { assignments, checkMap, iconNames, MAX_DIGITS, type SegmentMap } from '../../core/segments/map.ts';
import { describeSolution, solveMap } from '../../core/segments/solve.ts';
import { statesOf, type GlassState } from '../../core/segments/states.ts';
import { framesFollower, frameStates, solvesBytes } from '../bytes/state.ts';
import { startProbing } from '../probe/probe-settings.tsx';
import { openExample } from '../project/examples.tsx';
import { PendingRun } from '../shell/pending-run.tsx';
import { exportText, fileName } from '../state/export.ts';
import { chooseFiles, sourceOf } from '../state/project-files.ts';
import { run } from '../state/results.ts';
import { screenList, screensFollower } from '../state/screens.ts';
import { shownSource, view } from '../state/session.ts';
import { Button, IconButton } from '../ui/controls.tsx';
import { Caution, Pending, Placeholder } from '../ui/notices.tsx';
import { Crossings } from './crossings.tsx';
import { Digits, KindChoice } from './digits.tsx';
import { Icons } from './icons.tsx';
import { changeMap, chosenPlace, runWithGlass, lines, segmentMap } from './mapping.ts';
import { StateTable } from './state-table.tsx';

/** More than the largest segment glass has, and more than a table can show. */
const MAX_CROSSINGS = 2048;

export function SegmentsView(): JSX.Element {
  if (!run.value) return <PendingRun />;
  if (solvesBytes.value) return <FramesOfBits key={shownSource.value.id} />;
  if (!runWithGlass.value) return <NoGlass />;
  if (runWithGlass.value.panel.vrms.length > MAX_CROSSINGS)
    return <Placeholder title="This is a dot matrix">Segment maps are for glass with digits and icons.</Placeholder>;
  return <Reading key={shownSource.value.id} />;
}

function FramesOfBits(): JSX.Element {
  const found = frameStates.value;
  if (!found) return <Pending problem={framesFollower.problem.value} retry={framesFollower.retry} />;
  if (typeof found === 'string') return <Placeholder title="These bytes make no segments">{found}</Placeholder>;
  return <Mapper states={found.states} caution={[NOT_A_GLASS, found.note].join(' ')} />;
}

function NoGlass(): JSX.Element {
  const shown = shownSource.value;
  if (shown.kind !== 'capture') {
    return (
      <Placeholder title="No segments here">
        <p>Segments are mapped on a probed capture, or on a pin-level bench or replay that has a glass.</p>
        <Button onClick={() => openExample('probe-thermometer')}>Open an example</Button>
      </Placeholder>
    );
  }
  const isAnalog = run.value?.capture.channels.some(({ kind }) => kind === 'analog');
  return (
    <Placeholder title="This capture has no glass yet">
      <p>
        {(shown.probe &&
          run.value?.findings.find(({ rule }) => !run.value?.probed || rule === 'no-segment-line')?.message) ??
          "Probe a capture of the glass's own pins, or replay a capture of its driver's inputs. For an unknown driver, choose Bits in the Bytes view."}
      </p>
      {isAnalog && !shown.probe && (
        <Button class="primary" onClick={() => startProbing(shown)}>
          Probe this capture
        </Button>
      )}
    </Placeholder>
  );
}

function Reading(): JSX.Element {
  const states = useComputed(() => screenList.value && statesOf(screenList.value)).value;
  if (!states) return <Pending problem={screensFollower.problem.value} retry={screensFollower.retry} />;
  return <Mapper states={states} />;
}

function save(what: string, extension: string, content: () => string): Promise<void> {
  return exportText(fileName(`${shownSource.value.name}-${what}`, extension), content());
}

async function loadMap(): Promise<void> {
  for (const file of await chooseFiles('.json', false)) {
    const loaded = readMapFile(await sourceOf(file));
    checkMap(loaded, lines.value);
    changeMap({ ...loaded, moments: segmentMap.value.moments });
  }
}

function Mapper({ states, caution }: { states: GlassState[]; caution?: string }): JSX.Element {
  const map = segmentMap.value;
  // A verdict is about one map, and lapses when that changes.
  const [verdict, setVerdict] = useState<{ map: SegmentMap; severity: Severity; text: string }>();
  const shown = screenIndexAt(states, view.value.cursors[0] ?? Infinity);
  const count = Math.max(1, map.digits.length);
  const isEmpty = assignments(map).length === 0;
  const setCount = (digits: number): void =>
    changeMap({ ...map, digits: Array.from({ length: digits }, (_, digit) => map.digits[digit] ?? {}) });
  const solve = (): void => {
    try {
      const solution = solveMap(lines.value, states, map.moments, map);
      changeMap(solution.map);
      setVerdict({
        map: solution.map,
        severity: solution.guessed.length > 0 ? 'warning' : 'info',
        text: describeSolution(solution),
      });
    } catch (error) {
      setVerdict({ map, severity: 'error', text: messageOf(error) });
    }
  };
  return (
    <section class="segments" aria-label="Segments">
      <div class="toolbar">
        <IconButton
          icon={Minus}
          label="Remove the last digit"
          disabled={count === 1}
          onClick={() => setCount(count - 1)}
        />
        {plural(count, 'digit')}
        <IconButton
          icon={Plus}
          label="Add a digit"
          disabled={count === MAX_DIGITS}
          onClick={() => setCount(count + 1)}
        />
        <KindChoice />
        <Button
          disabled={isEmpty}
          onClick={() =>
            changeMap({ ...map, digits: map.digits.map(() => ({})), icons: map.icons?.map(({ name }) => ({ name })) })
          }
        >
          Clear
        </Button>
        <span class="spacer" />
        <Button onClick={loadMap}>Load map</Button>
        <Button disabled={isEmpty} onClick={() => save('map', 'json', () => mapFile(map))}>
          Save map
        </Button>
        <Button disabled={isEmpty} onClick={() => save('map', 'h', () => mapAsC(map, lines.value))}>
          Export C table
        </Button>
        <Button
          disabled={isEmpty}
          onClick={() =>
            save('readings', 'csv', () => readingsCsv(readingsOf(map, lines.value, states), iconNames(map)))
          }
        >
          Export CSV
        </Button>
      </div>
      {caution && <Caution severity="info">{caution}</Caution>}
      <div class="mapper">
        <Icons lit={states[shown].lit} />
        <Digits lit={states[shown].lit} />
        <p class="muted">
          Click the crossing that lights <strong>{describePlace(chosenPlace.value)}</strong>, or choose another segment
          above. Filled crossings are lit.
        </p>
        <Crossings lit={states[shown].lit} />
      </div>
      <div class="solver">
        <Button class="primary" disabled={map.moments.length === 0} onClick={solve}>
          Solve
        </Button>
        <div role="status">
          {verdict?.map === map ? (
            <Caution severity={verdict.severity}>{verdict.text}</Caution>
          ) : (
            <span class="muted">
              Or type what the display read in a few of these rows, such as <code>{'-12:34 {BAT}'}</code> with the icons
              that were on, and solve the map from them.
            </span>
          )}
        </div>
      </div>
      <StateTable states={states} shown={shown} />
    </section>
  );
}
