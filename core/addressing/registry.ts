import { am } from './am.ts';
import { apt } from './apt.ts';
import type { Drive, Scheme } from './scheme.ts';

export const SCHEMES: Readonly<Record<string, Scheme>> = { apt, am };

/** The drive's options with the scheme's defaults filled in. */
export function resolvedOptions({ scheme, options }: Pick<Drive, 'scheme' | 'options'>): Record<string, string> {
  const declared = Object.entries(SCHEMES[scheme].options);
  return Object.fromEntries(declared.map(([key, option]) => [key, options[key] ?? option.default]));
}

export const SCHEME_CHOICES = Object.entries(SCHEMES).map(([name, { title }]) => [name, title] as const);
