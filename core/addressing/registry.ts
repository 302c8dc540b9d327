import { am } from './am.ts';
import { apt } from './apt.ts';
import { frm } from './frm.ts';
import { iapt } from './iapt.ts';
import { mla } from './mla.ts';
import { phm } from './phm.ts';
import { pwm } from './pwm.ts';
import { sa } from './sa.ts';
import type { Drive, Scheme } from './scheme.ts';
import { segment } from './segment.ts';

export const SCHEMES: Readonly<Record<string, Scheme>> = { apt, iapt, am, pwm, frm, phm, sa, mla, segment };

/** The drive's options with the scheme's defaults filled in. */
export function resolvedOptions({ scheme, options }: Pick<Drive, 'scheme' | 'options'>): Record<string, string> {
  const declared = Object.entries(SCHEMES[scheme].options);
  return Object.fromEntries(declared.map(([key, option]) => [key, options[key] ?? option.default]));
}

export const SCHEME_CHOICES = Object.entries(SCHEMES).map(([name, { title }]) => [name, title] as const);
