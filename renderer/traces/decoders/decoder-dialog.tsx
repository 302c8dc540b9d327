import { useSignal, type Signal } from '@preact/signals';
import type { JSX } from 'preact';
import { formatSI } from '../../../core/base/units.ts';
import { logicNames, UNMAPPED } from '../../../core/bench/channel-map.ts';
import { ROW_KINDS, type SettingSpec } from '../../../core/decode/bus.ts';
import type { DecoderPlan } from '../../../core/decode/plan.ts';
import { BUSES, PROTOCOLS } from '../../../core/decode/registry.ts';
import { readSettings, type DecoderSetup } from '../../../core/decode/setup.ts';
import { protocolByNames } from '../../../core/decode/suggest.ts';
import { engine } from '../../state/engine.ts';
import { useFollower } from '../../state/follow.ts';
import { run } from '../../state/results.ts';
import { Checkbox, Field, Segmented, SegmentedField, Select } from '../../ui/controls.tsx';
import { Modal } from '../../ui/modal.tsx';
import { Caution } from '../../ui/notices.tsx';
import { TextInput } from '../../ui/text-input.tsx';
import { RADIX_CHOICES } from '../lanes/lane-dialog.tsx';
import { closeDialog } from '../lanes/lane-edits.ts';
import { addDecoder, changeDecoder, decoders } from './decoders.ts';

const PROTOCOL_CHOICES = PROTOCOLS.map((protocol) => [protocol, BUSES[protocol].title] as const);

interface FormProps {
  draft: Signal<DecoderSetup>;
  /** Undefined while it is on its way, or if a line is missing. */
  plan: DecoderPlan | undefined;
}

/** An empty value leaves the choice to the decoder again. */
function withPair(pairs: Record<string, string> | undefined, key: string, value: string): Record<string, string> {
  return Object.fromEntries(Object.entries({ ...pairs, [key]: value }).filter(([, text]) => text !== ''));
}

function LineFields({ draft, plan }: FormProps): JSX.Element {
  const { protocol, map } = draft.value;
  const { lines, together = [] } = BUSES[protocol];
  const channels = run.value ? logicNames(run.value.capture) : [];
  const choose = (line: string, channel: string): void => {
    // The lines that were found along with this one stay, unless one of them gives up its channel.
    const found = Object.entries(plan?.map ?? {}).filter(
      ([other, name]) => together.includes(other) && name !== channel,
    );
    const kept = together.includes(line) ? Object.fromEntries(found) : {};
    draft.value = { ...draft.value, map: withPair({ ...kept, ...map }, line, channel) };
  };
  return (
    <div class="pin-map" role="group" aria-label="Lines">
      {lines.map(({ name }) => (
        <label key={name}>
          <span class="caption">{name}</span>
          <Select
            label={`Channel for ${name}`}
            choices={[[UNMAPPED, '–'], ...channels.map((channel) => [channel, channel] as const)]}
            value={map?.[name] ?? plan?.map[name] ?? UNMAPPED}
            onChange={(channel) => choose(name, channel)}
          />
        </label>
      ))}
    </div>
  );
}

function SettingField({ draft, plan, name, spec }: FormProps & { name: string; spec: SettingSpec }): JSX.Element {
  const { protocol, settings } = draft.value;
  const set = (text: string): void => {
    const changed = withPair(settings, name, text.trim());
    readSettings(BUSES[protocol], changed);
    draft.value = { ...draft.value, settings: changed };
  };
  const guessed = settings?.[name] ? undefined : plan?.settings[name];
  const automatic = guessed
    ? `Guessed: ${spec.range?.unit ? formatSI(Number(guessed), spec.range.unit) : guessed}`
    : 'Guessed';
  const value = settings?.[name] ?? spec.default ?? '';
  return (
    <Field caption={spec.title}>
      {spec.choices ? (
        <Select
          label={spec.title}
          choices={[
            ...(spec.default ? [] : [['', automatic] as const]),
            ...spec.choices.map((choice) => [choice, choice] as const),
          ]}
          value={value}
          onChange={set}
        />
      ) : (
        <TextInput label={spec.title} value={value} placeholder={automatic} onCommit={set} />
      )}
    </Field>
  );
}

function RowChoices({ draft }: Pick<FormProps, 'draft'>): JSX.Element {
  const { protocol, rows = ROW_KINDS } = draft.value;
  const toggle = (kind: string, isShown: boolean): void =>
    void (draft.value = { ...draft.value, rows: isShown ? [...rows, kind] : rows.filter((other) => other !== kind) });
  return (
    <Field caption="Rows">
      {ROW_KINDS.filter((kind) => BUSES[protocol].rows.some((row) => row.kind === kind)).map((kind) => (
        <Checkbox key={kind} checked={rows.includes(kind)} onChange={(isShown) => toggle(kind, isShown)}>
          {kind}
        </Checkbox>
      ))}
    </Field>
  );
}

/** With no index, it adds a decoder. */
export function DecoderDialog({ index, onClose = closeDialog }: { index?: number; onClose?: () => void }): JSX.Element {
  const existing = index === undefined ? undefined : decoders.value.at(index);
  const draft = useSignal<DecoderSetup>(
    existing ?? { protocol: (run.value && protocolByNames(run.value.capture)) ?? 'i2c' },
  );
  const { answer, problem } = useFollower(
    () => run.value && { captureId: run.value.captureId, decoder: draft.value },
    (query) => engine.planDecoder(query),
  );
  const { protocol, radix = 'hex' } = draft.value;
  const plan = answer.value?.value.protocol === protocol ? answer.value.value : undefined;
  const submit = (): void => {
    if (index === undefined) addDecoder(draft.value);
    else changeDecoder(index, draft.value);
    onClose();
  };
  const confirm = { label: existing ? 'Apply' : 'Add', disabled: problem.value !== undefined, onClick: submit };
  return (
    <Modal title={existing ? 'Set up the decoder' : 'Add a decoder'} onDismiss={onClose} confirm={confirm}>
      <div class="lane-form decoder-form">
        <SegmentedField
          label="Bus"
          choices={PROTOCOL_CHOICES}
          value={protocol}
          onChange={(next) => (draft.value = { protocol: next, radix })}
        />
        <LineFields draft={draft} plan={plan} />
        {Object.entries(BUSES[protocol].settings).map(([name, spec]) => (
          <SettingField key={`${protocol} ${name}`} draft={draft} plan={plan} name={name} spec={spec} />
        ))}
        <Field caption="Show words as">
          <Segmented
            label="Radix"
            choices={RADIX_CHOICES}
            value={radix}
            onChange={(next) => (draft.value = { ...draft.value, radix: next })}
          />
        </Field>
        <RowChoices draft={draft} />
        <div class="decoder-notes" role="status">
          {problem.value && <Caution severity="warning">{problem.value.message}</Caution>}
          {plan?.guesses.map((guess) => (
            <Caution key={guess} severity="info">
              {guess}
            </Caution>
          ))}
        </div>
      </div>
    </Modal>
  );
}
