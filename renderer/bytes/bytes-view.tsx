import { Download, Settings2 } from 'lucide-preact';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { NOT_A_GLASS } from '../../core/decode/bytes/settings.ts';
import { frameRows } from '../../core/report/annotations.ts';
import { openExample } from '../project/examples.tsx';
import { PendingRun } from '../shell/pending-run.tsx';
import { exportTable } from '../state/export.ts';
import { run } from '../state/results.ts';
import { changeView, shownSource } from '../state/session.ts';
import { DecoderDialog } from '../traces/decoders/decoder-dialog.tsx';
import { chosenDecoder, decoders } from '../traces/decoders/decoders.ts';
import { Button, Checkbox, IconButton, Segmented } from '../ui/controls.tsx';
import { Caution, Pending, Placeholder } from '../ui/notices.tsx';
import { BitmapPage } from './bitmap-page.tsx';
import { ChoiceFields } from './choice-fields.tsx';
import { FrameTable } from './frame-table.tsx';
import { byteView, changeByteView, changeChoice, framesFollower, shownFrames, solvesBytes } from './state.ts';

const VIEWS = [
  ['text', 'Text'],
  ['bitmap', 'Bitmap'],
  ['bits', 'Bits'],
] as const;

function NoDecoder({ onAdd }: { onAdd: () => void }): JSX.Element {
  return (
    <Placeholder title="There are no bytes yet">
      <p>For a chip that Nematic does not know, a decoder's bytes can be read as text, as a bitmap or as segments.</p>
      <Button class="primary" onClick={onAdd}>
        Add a decoder
      </Button>
      <Button onClick={() => openExample('bus-unknown-display')}>Open an example</Button>
    </Placeholder>
  );
}

function Frames(): JSX.Element {
  const found = shownFrames.value;
  if (!found) return <Pending problem={framesFollower.problem.value} retry={framesFollower.retry} />;
  if (found.frames.length === 0)
    return <Placeholder title="No bytes are chosen">Widen the choice above, or check the decoder.</Placeholder>;
  return byteView.value.choice.as === 'bitmap' ? <BitmapPage found={found} /> : <FrameTable frames={found.frames} />;
}

function Toolbar({ onSetUp }: { onSetUp: () => void }): JSX.Element {
  const { choice, isReversed } = byteView.value;
  const frames = shownFrames.value?.frames ?? [];
  return (
    <div class="toolbar">
      <Segmented label="Show the bytes as" choices={VIEWS} value={choice.as} onChange={(as) => changeChoice({ as })} />
      {choice.as === 'text' && (
        <Checkbox checked={isReversed} onChange={() => changeByteView({ isReversed: !isReversed })}>
          Reversed
        </Checkbox>
      )}
      {solvesBytes.value && <Button onClick={() => changeView({ tab: 'segments' })}>Solve as segments</Button>}
      <span class="spacer" />
      <span class="muted clipped">{NOT_A_GLASS}</span>
      <IconButton icon={Settings2} label="Set up the decoder" onClick={onSetUp} />
      <IconButton
        icon={Download}
        label="Export the frames as CSV"
        disabled={frames.length === 0}
        onClick={() => exportTable(`${shownSource.value.name} bytes`, frameRows(frames, isReversed))}
      />
    </div>
  );
}

/** A decoder's bytes, for a chip that has no model. */
export function BytesView(): JSX.Element {
  const [isSettingUp, setSettingUp] = useState(false);
  if (!run.value) return <PendingRun />;
  const index = decoders.value.length > 0 ? chosenDecoder.value : undefined;
  return (
    <section class="bytes" aria-label="Bytes">
      {index === undefined ? (
        <NoDecoder onAdd={() => setSettingUp(true)} />
      ) : (
        <>
          <Toolbar onSetUp={() => setSettingUp(true)} />
          <ChoiceFields />
          <Frames />
          {shownFrames.value?.notes.map((note) => (
            <Caution key={note} severity="info">
              {note}
            </Caution>
          ))}
        </>
      )}
      {isSettingUp && <DecoderDialog index={index} onClose={() => setSettingUp(false)} />}
    </section>
  );
}
