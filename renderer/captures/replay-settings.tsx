import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { messageOf } from '../../core/base/errors.ts';
import { formatSI } from '../../core/base/units.ts';
import { commonScope, logicNames, TIES, UNMAPPED } from '../../core/bench/channel-map.ts';
import type { CaptureInfo, TimeWindow } from '../../core/capture/capture.ts';
import { PART_TYPES, REPLAY_CHIPS } from '../../core/chips/registry.ts';
import { entrancesOf } from '../../core/replay/chain.ts';
import { entranceIndex } from '../../core/replay/identify/complete-map.ts';
import { mapText } from '../../core/replay/identify/wording.ts';
import { AUTOMATIC, entranceTitle, suggestEntrance, suggestMap, withChannel } from '../../core/replay/suggest.ts';
import { replay, replayed, identifyCapture, identified } from '../state/identifying.ts';
import { attempt } from '../state/messages.ts';
import { Button, Field, Select, SelectField } from '../ui/controls.tsx';
import { readTyped, TextInput } from '../ui/text-input.tsx';
import { IdentificationSection, type Replayed } from './identification.tsx';

const CHIPS = Object.keys(REPLAY_CHIPS).map((chip) => [chip, PART_TYPES[chip].title] as const);
const CUT_ENDS = [
  ['from', 'From the start'],
  ['to', 'To the end'],
] as const;

/** The options that findings ask about. The rest are set in the bench's text. */
const OPTION_LABELS = { variant: 'Variant', rom: 'Font' };

interface Form extends TimeWindow {
  chip: string;
  /** Which of its buses or adapters. */
  entrance: number;
  glass: string;
  map: Record<string, string>;
  options?: Record<string, string>;
}

/** For a capture of a bus, and for a bench that replays one. */
export function ReplaySettings(): JSX.Element | null {
  const shown = replayed.value;
  const entry = shown?.entry;
  const [unfolded, setUnfolded] = useState<string>();
  const [picked, setPicked] = useState<{ id: string; chip: string }>();
  useEffect(() => entry && attempt(() => identifyCapture(entry)), [entry]);
  const result = entry && identified.value[entry.id];
  if (!shown || !result || logicNames(result.capture).length === 0) return null;
  const { capture, identification } = result;
  const found = shown.bench ?? ('chip' in identification ? identification : undefined);
  const chip = found?.chip ?? (picked?.id === shown.entry.id ? picked.chip : undefined);
  const isSure = 'chip' in identification && identification.doubts.length === 0;
  return (
    <>
      <IdentificationSection found={identification} {...shown} />
      {shown.bench && isSure && unfolded !== shown.entry.id ? (
        <FoldedForm map={shown.bench.map} onUnfold={() => setUnfolded(shown.entry.id)} />
      ) : chip ? (
        <ReplayForm
          key={shown.bench?.id ?? shown.entry.id}
          {...shown}
          capture={capture}
          firstChip={chip}
          start={found}
        />
      ) : (
        <ChipChoice onChoose={(chosen) => setPicked({ id: shown.entry.id, chip: chosen })} />
      )}
    </>
  );
}

/** The form would push the pixel and the glass out of sight, and is seldom needed once the chip is certain. */
function FoldedForm({ map, onUnfold }: { map: Record<string, string>; onUnfold: () => void }): JSX.Element {
  const scope = commonScope(Object.values(map).filter((channel) => channel !== UNMAPPED));
  return (
    <section aria-label="Replay">
      <h2>
        Chip and pins
        <Button class="link" aria-label="Change the chip and pins" onClick={onUnfold}>
          Change
        </Button>
      </h2>
      <p class="muted">{mapText(map, ', ').replaceAll(`=${scope}`, '=')}</p>
    </section>
  );
}

/** Where no display was found, no chip is suggested. */
function ChipChoice({ onChoose }: { onChoose: (chip: string) => void }): JSX.Element {
  return (
    <section aria-label="Replay">
      <h2>Replay into a chip</h2>
      <SelectField label="Chip" choices={[['', 'Choose one, if you know it'], ...CHIPS]} value="" onChange={onChoose} />
    </section>
  );
}

function formWith({ chip, map }: Pick<Form, 'chip' | 'map'>): Form {
  const entrance = entranceIndex(chip, map);
  const pins = entrancesOf(chip)[entrance]?.inputs ?? [];
  return { chip, entrance, glass: '', map: Object.fromEntries(pins.map((pin) => [pin, map[pin] ?? UNMAPPED])) };
}

function chosenIn(choices: Record<string, string>): Record<string, string> {
  return Object.fromEntries(Object.entries(choices).filter(([, choice]) => choice !== AUTOMATIC));
}

function ReplayForm({
  entry,
  bench,
  capture,
  firstChip,
  start,
}: Replayed & { capture: CaptureInfo; firstChip: string; start?: Pick<Form, 'chip' | 'map'> }): JSX.Element {
  const choose = (chip: string, entrance = suggestEntrance(capture, chip)): Form => ({
    chip,
    entrance,
    glass: '',
    map: suggestMap(capture, chip, entrancesOf(chip)[entrance]),
  });
  const [form, setForm] = useState(() => (start ? formWith(start) : choose(firstChip)));
  // A runner-up, an undo or an edit has rewritten the bench.
  const written = JSON.stringify(start && formWith(start));
  useEffect(() => {
    if (!written) return;
    const next = JSON.parse(written) as Form;
    setForm((old) => ({ ...old, ...next, ...(old.chip === next.chip ? { glass: old.glass } : { options: {} }) }));
  }, [written]);
  // A refusal is about one state of the form, and lapses when that changes.
  const [refusal, setRefusal] = useState<{ of: typeof form; message: string }>();
  const { chip, glass, map, options = {}, from, to } = form;
  const request = { chip, map: chosenIn(map), options: chosenIn(options), from, to, glass: glass || undefined };
  const submit = (): void =>
    void replay(entry, request, bench?.id).catch((error: unknown) =>
      setRefusal({ of: form, message: messageOf(error) }),
    );
  const { size: usual, sizes } = REPLAY_CHIPS[chip];
  const buses = entrancesOf(chip).map((entrance, index) => [String(index), entranceTitle(entrance)] as const);
  const names = logicNames(capture);
  const scope = commonScope(names);
  const channels = [
    [AUTOMATIC, 'Auto'] as const,
    [UNMAPPED, '–'] as const,
    ...names.map((name) => [name, name.slice(scope.length)] as const),
    ...TIES.filter((tie) => !names.includes(tie)).map((tie) => [tie, tie] as const),
  ];
  return (
    <section aria-label="Replay">
      <h2>
        {bench ? 'Chip and pins' : 'Replay into a chip'}
        <Button class="primary" onClick={submit}>
          Replay
        </Button>
      </h2>
      {refusal?.of === form && (
        <p class="refusal" role="alert">
          {refusal.message}
        </p>
      )}
      <SelectField
        label="Chip"
        choices={CHIPS}
        value={chip}
        onChange={(next) => setForm({ ...choose(next), from, to })}
      />
      {buses.length > 1 && (
        <SelectField
          label="Bus"
          choices={buses}
          value={String(form.entrance)}
          onChange={(next) => setForm({ ...form, ...choose(chip, Number(next)), glass })}
        />
      )}
      <div class="pin-map" role="group" aria-label="Pin map">
        {Object.entries(map).map(([pin, channel]) => (
          <label key={pin} title={channel === UNMAPPED ? undefined : channel}>
            <span class="caption">{pin}</span>
            <Select
              label={`Channel for ${pin}`}
              choices={channels}
              value={channel}
              onChange={(next) => setForm({ ...form, map: withChannel(map, pin, next) })}
            />
          </label>
        ))}
      </div>
      {Object.entries(OPTION_LABELS).map(([key, label]) => {
        const option = PART_TYPES[chip].options?.[key];
        return (
          option?.kind === 'choice' && (
            <SelectField
              key={key}
              label={label}
              choices={[[AUTOMATIC, 'Auto'], ...option.choices.map((choice) => [choice, choice] as const)]}
              value={options[key] ?? AUTOMATIC}
              onChange={(next) => setForm({ ...form, options: { ...options, [key]: next } })}
            />
          )
        );
      })}
      <Field caption="Time">
        {CUT_ENDS.map(([end, placeholder]) => (
          <TextInput
            key={end}
            label={`Replay ${end}`}
            placeholder={placeholder}
            value={form[end] === undefined ? '' : formatSI(form[end], 's', 9)}
            onCommit={(text) => setForm({ ...form, [end]: text.trim() ? readTyped(text, 's') : undefined })}
          />
        ))}
      </Field>
      <Field caption="Glass">
        <TextInput
          label="Size of the glass"
          placeholder={bench ? 'as found' : usual}
          value={glass}
          onCommit={(size) => setForm({ ...form, glass: size })}
        />
      </Field>
      <p class="muted">The size is {sizes}.</p>
    </section>
  );
}
