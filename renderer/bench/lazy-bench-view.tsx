import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { attempt } from '../state/messages.ts';
import { Placeholder } from '../ui/notices.tsx';

const loaded = signal<(() => JSX.Element) | undefined>(undefined);

async function load(): Promise<void> {
  loaded.value = (await import('./bench-view.tsx')).BenchView;
}

/** The text editor and the diagram's layout are a third of the window's code, so they load when first wanted. */
export function LazyBenchView(): JSX.Element {
  useEffect(() => attempt(load), []);
  const View = loaded.value;
  return View ? <View /> : <Placeholder>Opening…</Placeholder>;
}
