import type { Command } from './commands.ts';

/** What a host wrote, and the tick at which it began. */
export interface BusByte {
  isData: boolean;
  byte: number;
  start: number;
}

/** A controller with no pins or time. */
export interface ByteTaker {
  command(byte: number, start?: number): { command?: Pick<Command<never>, 'isSetUp'> } | undefined;
  write(byte: number): unknown;
}

export function play(controller: ByteTaker, bytes: readonly BusByte[], afterByte: () => void = () => {}): void {
  for (const { isData, byte } of bytes) {
    if (isData) controller.write(byte);
    else controller.command(byte);
    afterByte();
  }
}
