import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Run } from '../../core/api/engine-api.ts';
import type { Finding } from '../../core/findings.ts';
import { changeView } from '../state/session.ts';
import { Tabs } from '../ui/controls.tsx';
import { FindingList } from '../ui/notices.tsx';
import { SidePane } from '../ui/side-pane.tsx';
import { Measurements } from './measurements.tsx';
import { reveal } from './navigation.ts';
import { TransferList } from './transfers.tsx';

type Page = 'measurements' | 'findings' | 'transfers';

/** A timing limit is shorter than this; a larger one is in volts or hertz. */
const LONGEST_LIMIT_SECONDS = 1e-4;

export function showFinding({ time, limit, pins }: Finding): void {
  changeView({ tab: 'traces', lane: pins.at(0) ?? null });
  if (time !== null) reveal(time, limit && limit < LONGEST_LIMIT_SECONDS ? limit : 0);
}

export function TraceDock({ run }: { run: Run }): JSX.Element {
  const [chosen, setChosen] = useState<Page | undefined>(undefined);
  const { findings, transfers } = run;
  const pages: [Page, string][] = [
    ['measurements', 'Measurements'],
    ['findings', `Findings (${findings.length})`],
  ];
  if (transfers.length > 0) pages.push(['transfers', `Transfers (${transfers.length.toLocaleString('en-US')})`]);
  const page = pages.find(([name]) => name === chosen)?.[0] ?? (findings.length > 0 ? 'findings' : 'measurements');
  return (
    <SidePane name="measurements" side="bottom" initial="clamp(140px, 19vh, 220px)" min={60}>
      <div class="toolbar dock-tabs">
        <Tabs label="Results" choices={pages} value={page} onChange={setChosen} />
      </div>
      {page === 'transfers' ? (
        <TransferList run={run} />
      ) : (
        <div class="dock-body">
          {page === 'measurements' && <Measurements />}
          {page === 'findings' &&
            (findings.length > 0 ? (
              <FindingList findings={findings} onChoose={showFinding} />
            ) : (
              <p class="note">No rule was broken.</p>
            ))}
        </div>
      )}
    </SidePane>
  );
}
