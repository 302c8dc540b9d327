import type { Command } from 'commander';

export function addSegments(program: Command): void {
  program.command('segments');
}
