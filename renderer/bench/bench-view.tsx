import { Paperclip } from 'lucide-preact';
import type { JSX } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import { composeMessage } from '../../core/base/errors.ts';
import { formatSI, plural } from '../../core/base/units.ts';
import type { Schematic } from '../../core/bench/schematic.ts';
import type { CircuitBench } from '../../core/project/source.ts';
import { addCircuit, attachFiles, editText, exportRoms } from '../state/circuits.ts';
import { findings as allFindings } from '../state/findings.ts';
import { run, simulation } from '../state/results.ts';
import { circuit, shownSource } from '../state/session.ts';
import { showFinding } from '../traces/dock/records.ts';
import { Button, IconButton } from '../ui/controls.tsx';
import { FindingList, Placeholder } from '../ui/notices.tsx';
import { ScrollArea } from '../ui/scroll-area.tsx';
import { SidePane } from '../ui/side-pane.tsx';
import { Diagram } from './diagram.tsx';
import { Editor } from './editor.tsx';

export function BenchView(): JSX.Element {
  if (circuit.value) return <CircuitView key={circuit.value.id} bench={circuit.value} />;
  return (
    <Placeholder title={`${shownSource.value.name} has no parts or wires`}>
      <p>
        A bench of parts and wires is simulated pin by pin, and checked against the chips' data sheets. Start one, or
        open one of the examples.
      </p>
      <Button class="primary" onClick={() => addCircuit()}>
        Write a bench
      </Button>
    </Placeholder>
  );
}

function CircuitView({ bench }: { bench: CircuitBench }): JSX.Element {
  const [goTo, setGoTo] = useState<{ line: number } | undefined>(undefined);
  const problem = simulation.problem.value;
  const fault = useMemo(() => {
    const line = problem?.place?.line;
    return problem?.reason && line ? { line, message: composeMessage(problem.reason, {}, problem.hint) } : undefined;
  }, [problem]);
  // Half-typed text has no drawing of its own, so the last good one stays.
  const schematic = useRef<Schematic | undefined>(undefined);
  schematic.current = run.value?.schematic ?? schematic.current;
  const capture = run.value?.capture;
  const findings = allFindings.value;
  const files = Object.keys(bench.files);
  return (
    <>
      <div class="toolbar">
        {fault ? (
          <Button class="plain refusal" onClick={() => setGoTo({ line: fault.line })}>
            Not run: see line {fault.line}
          </Button>
        ) : (
          <output class={problem ? 'refusal clipped' : 'muted'} aria-label="The run">
            {problem?.message ??
              (capture
                ? `Ran ${formatSI((capture.end - capture.start) * capture.tickSeconds, 's')}: ${plural(findings.length, 'finding')}`
                : 'Running…')}
          </output>
        )}
        <span class="spacer" />
        <span class="muted clipped">{files.join(', ')}</span>
        {run.value?.schematic?.blocks.some(({ kind }) => kind === 'eprom2764') &&
          (['hex', 'bin'] as const).map((format) => (
            <Button key={format} onClick={() => exportRoms(format)}>
              EPROM as .{format}
            </Button>
          ))}
        <IconButton icon={Paperclip} label="Attach a picture or a ROM file" onClick={attachFiles} />
      </div>
      <div class="bench-panes">
        <Editor text={bench.text} fault={fault} goTo={goTo} onEdit={editText} />
        <SidePane name="diagram" side="right" initial="42%" min={120}>
          <ScrollArea label="Diagram" class={`diagram-frame ${problem ? 'stale' : ''}`}>
            {schematic.current && <Diagram schematic={schematic.current} onChoose={(line) => setGoTo({ line })} />}
          </ScrollArea>
        </SidePane>
      </div>
      {findings.length > 0 && (
        <div class="dock-body bench-findings">
          <FindingList findings={findings} onChoose={showFinding} />
        </div>
      )}
    </>
  );
}
