import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import type { Example } from '../../core/api/engine-api.ts';
import { parseBenchFile } from '../../core/project/bench-file.ts';
import { readSource } from './files.ts';
import { INSTALLATION } from './installation.ts';

export const OPENING_EXAMPLE = 'am-gray-shades';

function benchFileOf(name: string): string {
  return path.join(INSTALLATION.examples, name, 'bench.yaml');
}

export function exampleNames(): string[] {
  return readdirSync(INSTALLATION.examples)
    .filter((name) => existsSync(benchFileOf(name)))
    .toSorted();
}

export function findExample(name: string): string | undefined {
  return exampleNames().includes(name) ? benchFileOf(name) : undefined;
}

export function listExamples(): Example[] {
  return exampleNames().map((name) => {
    const bench = parseBenchFile(readSource(benchFileOf(name)));
    const group = name.startsWith('faulty-') ? 'faults' : 'drive' in bench ? 'schemes' : 'chips';
    return { name, title: bench.name ?? name, description: bench.description, group };
  });
}
