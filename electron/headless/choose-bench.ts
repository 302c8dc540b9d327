import { Option } from 'commander';
import { InputError } from '../../core/errors.ts';
import { suggestName } from '../../core/names.ts';
import { chosenBench, chosenOf, type Bench, type Circuit } from '../../core/project/project.ts';
import type { Documents } from '../engine/store/documents.ts';

export const benchOption = (): Option =>
  new Option('--bench <name>', "one of a project's benches (default: the one that was showing)");

export function chooseBench({ project, view }: Documents, name: string | undefined): Bench {
  if (name === undefined) return chosenBench(project, view.benchId);
  const bench = project.benches.find((candidate) => candidate.name === name);
  if (bench) return bench;
  throw new InputError(
    `There is no bench called "${name}"; choose from ${project.benches.map((other) => `"${other.name}"`).join(', ')}.`,
  );
}

export function chooseRunnable({ project, view }: Documents, name: string | undefined): Bench | Circuit {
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
