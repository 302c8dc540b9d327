import { signal } from '@preact/signals';
import { CancelledError, messageOf } from '../../core/base/errors.ts';
import { connection } from './engine.ts';

export interface Toast {
  tone: 'note' | 'error';
  text: string;
}

const MIN_NOTE_MS = 6000;
const READING_MS_PER_CHARACTER = 60;
const MAX_TOASTS = 3;

export const toasts = signal<Toast[]>([]);

export function dismiss(toast: Toast): void {
  toasts.value = toasts.peek().filter((other) => other !== toast);
}

export function dismissErrors(): void {
  toasts.value = toasts.peek().filter(({ tone }) => tone !== 'error');
}

/** Errors stay until they are dismissed. */
export function tell(text: string, tone: Toast['tone'] = 'note'): void {
  const toast = { tone, text };
  toasts.value = [...toasts.peek().filter((other) => other.text !== text), toast].slice(-MAX_TOASTS);
  if (tone === 'note') setTimeout(() => dismiss(toast), Math.max(MIN_NOTE_MS, text.length * READING_MS_PER_CHARACTER));
}

/** Starts something that the user asked for, and shows its failure. */
export function attempt(action: () => unknown): void {
  new Promise((resolve) => resolve(action())).catch((error: unknown) => {
    if (!(error instanceof CancelledError) && connection.peek() === 'open') tell(messageOf(error), 'error');
  });
}
