import { ScanText, Settings2, X } from 'lucide-preact';
import type { JSX } from 'preact';
import { showBytes } from '../../bytes/state.ts';
import { changeView } from '../../state/session.ts';
import { Button, IconButton } from '../../ui/controls.tsx';
import { traceDialog } from '../lanes/lane-edits.ts';
import { RecordLane } from '../lanes/record-lane.tsx';
import {
  annotationLanes,
  changeDecoder,
  chooseDecoder,
  chosenDecoder,
  decoderName,
  decoders,
  decodingOf,
} from './decoders.ts';

function summaryOf(index: number): string {
  const outcome = decodingOf(index);
  if (!outcome) return 'Decoding…';
  if (outcome.problem) return outcome.problem.message;
  const { rows, guesses, map } = outcome.value;
  const lines = Object.entries(map).map(([line, channel]) => (line === channel ? line : `${line} = ${channel}`));
  const nothing = rows.every(({ count }) => count === 0)
    ? ['Nothing was decoded. Check the lines and the settings.']
    : [];
  return [...nothing, ...guesses].join(' ') || lines.join(', ');
}

function listAnnotations(index: number): void {
  chooseDecoder(index);
  changeView({ dock: 'annotations' });
}

function DecoderGroup({ index }: { index: number }): JSX.Element {
  const [name, summary] = [decoderName(index), summaryOf(index)];
  return (
    <div role="group" aria-label={`${name} decoder`}>
      <div class="trace-row decoder-heading">
        <div class="gutter">
          <Button
            class="plain name"
            title="List its annotations"
            aria-pressed={decoders.value.length > 1 && index === chosenDecoder.value}
            onClick={() => listAnnotations(index)}
          >
            {name}
          </Button>
          <IconButton
            icon={ScanText}
            label={`Show the ${name} bytes as text or a bitmap`}
            onClick={() => showBytes(index)}
          />
          <IconButton
            icon={Settings2}
            label={`Set up the ${name} decoder`}
            onClick={() => (traceDialog.value = { kind: 'decoder', index })}
          />
          <IconButton icon={X} label={`Remove the ${name} decoder`} onClick={() => changeDecoder(index)} />
        </div>
        <span class={`clipped ${decodingOf(index)?.problem ? 'refusal' : 'muted'}`} title={summary}>
          {summary}
        </span>
      </div>
      {annotationLanes(index).map((lane) => (
        <RecordLane key={JSON.stringify(lane)} {...lane} label={`${name} ${lane.name}`} />
      ))}
    </div>
  );
}

export function DecoderLanes(): JSX.Element | null {
  if (decoders.value.length === 0) return null;
  return (
    <div class="decoder-lanes">
      {decoders.value.map((_, index) => (
        <DecoderGroup key={index} index={index} />
      ))}
    </div>
  );
}
