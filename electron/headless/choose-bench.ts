import { Option } from 'commander';
import { driveSchema } from '../../core/addressing/drive.ts';
import { withParam } from '../../core/bench/params.ts';
import { InputError } from '../../core/errors.ts';
import { suggestName } from '../../core/names.ts';
import { chosenOf, type Bench, type Circuit } from '../../core/project/project.ts';
import { applySettings } from '../../core/project/settings.ts';
import { validate } from '../../core/validation.ts';
import type { Documents } from '../engine/store/documents.ts';

export const benchOption = (): Option =>
  new Option('--bench <name>', "one of a project's benches (default: the one that was showing)");

export function chooseBench({ project, view }: Documents, name: string | undefined): Bench | Circuit {
  const benches = [...project.benches, ...project.circuits];
  const bench =
    name === undefined ? chosenOf(benches, view.benchId) : benches.find((candidate) => candidate.name === name);
  if (bench) return bench;
  if (name === undefined)
    throw new InputError('This project has no bench to run. To play its capture into a chip, use "nematic replay".');
  throw new InputError(
    `There is no bench called "${name}". ${suggestName(
      name,
      benches.map((other) => other.name),
    )}`,
  );
}

/** Applies `--set`. `label` is what messages call the bench. */
export function withSettings(bench: Bench | Circuit, settings: Record<string, string>, label: string): Bench | Circuit {
  if (bench.kind === 'circuit') {
    return {
      ...bench,
      text: Object.entries(settings).reduce((text, [name, value]) => withParam(text, label, name, value), bench.text),
    };
  }
  return { ...bench, drive: validate(driveSchema, applySettings(bench.drive, settings), () => ({ file: '--set' })) };
}
