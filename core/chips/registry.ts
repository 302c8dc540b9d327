import type { PartType } from '../sim/part-type.ts';
import { BASIC_PARTS } from './basic-parts.ts';
import { h0488 } from './h0488.ts';
import { h0551, h0552 } from './h0550/extender.ts';
import { h0550 } from './h0550/h0550.ts';
import { m8438a } from './m8438a.ts';
import { sa8806a } from './sa8806a.ts';

export const PART_TYPES: Readonly<Record<string, PartType>> = {
  h0488,
  sa8806a,
  m8438a,
  h0550,
  h0551,
  h0552,
  ...BASIC_PARTS,
};
