import { RefreshCw } from 'lucide-preact';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Device, DeviceDetails, LiveOverview, LiveSettings } from '../../core/api/live-api.ts';
import { CancelledError, messageOf } from '../../core/base/errors.ts';
import { formatSI } from '../../core/base/units.ts';
import { engine } from '../state/engine.ts';
import { isCapturingLive, lastLiveSettings, recordLive } from '../state/live.ts';
import { attempt } from '../state/messages.ts';
import { Button, Field, IconButton, Select } from '../ui/controls.tsx';
import { Modal } from '../ui/modal.tsx';
import { LiveFields, usualSettings } from './live-settings.tsx';
import { LiveTraces } from './live-traces.tsx';

function close(): void {
  isCapturingLive.value = false;
}

function stop(): void {
  attempt(() => engine.stopLive());
}

/** The one used last, or else a real one before sigrok's pattern generator. */
function likeliest(devices: Device[]): Device | undefined {
  const last = devices.find(({ driver }) => driver === lastLiveSettings.peek()?.driver);
  return last ?? devices.find(({ driver }) => driver !== 'demo') ?? devices.at(0);
}

function deviceChoices(devices: Device[]): [string, string][] {
  return devices.length > 0
    ? devices.map(({ driver, description }) => [driver, `${description} (${driver})`])
    : [['', 'None']];
}

export function LiveDialog(): JSX.Element {
  const [devices, setDevices] = useState<Device[]>([]);
  const [driver, setDriver] = useState('');
  const [form, setForm] = useState<{ device: DeviceDetails; settings: LiveSettings }>();
  const [activity, setActivity] = useState<'looking' | 'recording'>();
  const [overview, setOverview] = useState<LiveOverview>();
  const [problem, setProblem] = useState<string>();

  const perform = (kind: typeof activity, work: () => Promise<void>): void => {
    setActivity(kind);
    setProblem(undefined);
    setOverview(undefined);
    void work()
      .catch((error: unknown) => error instanceof CancelledError || setProblem(messageOf(error)))
      .finally(() => setActivity(undefined));
  };
  const choose = async (chosen: string): Promise<void> => {
    setDriver(chosen);
    setForm(undefined);
    const device = await engine.describeDevice({ driver: chosen });
    const last = lastLiveSettings.peek();
    setForm({ device, settings: last?.driver === chosen ? last : usualSettings(device) });
  };
  const scan = (): void =>
    perform('looking', async () => {
      setForm(undefined);
      const found = await engine.listDevices();
      setDevices(found);
      const first = likeliest(found);
      await (first ? choose(first.driver) : setProblem('No device was found. Plug one in, and look again.'));
    });
  useEffect(scan, []);

  if (activity === 'recording' && form) return <RecordingDialog settings={form.settings} overview={overview} />;
  const channels = form?.settings.channels ?? form?.device.logicChannels ?? [];
  const start = (): void => form && perform('recording', () => recordLive(form.settings, setOverview));
  const confirm = { label: 'Start', disabled: channels.length === 0, onClick: start };
  return (
    <Modal title="Capture from a logic analyzer" onDismiss={close} confirm={confirm}>
      <fieldset class="live-settings" disabled={activity === 'looking'}>
        <Field caption="Device">
          <Select
            label="Device"
            choices={deviceChoices(devices)}
            value={driver}
            onChange={(chosen) => perform('looking', () => choose(chosen))}
          />
          <IconButton icon={RefreshCw} label="Look for devices again" onClick={scan} />
        </Field>
        {form && <LiveFields {...form} onChange={(settings) => setForm({ ...form, settings })} />}
        {activity === 'looking' && (
          <p role="status" class="muted">
            Asking sigrok-cli…
          </p>
        )}
        {problem && (
          <p role="alert" class="refusal">
            {problem}
          </p>
        )}
      </fieldset>
    </Modal>
  );
}

function RecordingDialog({ settings, overview }: { settings: LiveSettings; overview?: LiveOverview }): JSX.Element {
  const total = settings.seconds === undefined ? '' : ` of ${formatSI(settings.seconds, 's')}`;
  const actions = (
    <>
      <span role="timer" class="muted spacer">
        {overview
          ? `${overview.seconds.toFixed(1)} s${total} at ${formatSI(settings.rate, 'Hz', 9)}`
          : 'Waiting for the first samples…'}
      </span>
      <Button class="primary" onClick={stop}>
        Stop
      </Button>
    </>
  );
  return (
    <Modal title="Recording" onDismiss={stop} actions={actions}>
      {overview && <LiveTraces overview={overview} />}
    </Modal>
  );
}
