import type { BenchNode } from '../../base/yaml-node.ts';
import { pollReady, readExpectation } from '../../protocols/host-steps.ts';
import type { HostStep, StepScope } from '../../protocols/host.ts';
import type { ByteBus } from './bus.ts';
import { busOf, type Pinout } from './pinout.ts';

/** For a chip that can be read over a parallel bus. */
export interface Reads {
  /** What its status byte holds. */
  status: string;
  /** For a chip with a busy flag: what to check if that never falls. */
  busyHint?: string;
  /** The host's `wait` follows a read too. */
  waitsAfter?: boolean;
}

/** The steps `status` and `read`, and `waitReady` for a chip with a busy flag. */
export function readSteps(pinout: Pinout, { status, busyHint, waitsAfter }: Reads): Record<string, HostStep> {
  const receiverFor = (node: BenchNode, { targets }: StepScope): NonNullable<ByteBus['receive']> =>
    busOf(pinout, targets[0].options).receive ?? node.fail('the chip can be read only over a parallel bus.');

  const readStep = (isData: boolean, what: string): HostStep => ({
    help: `Read ${what} over a parallel bus, and compare it with { expect, mask }.`,
    read(node, scope) {
      const receive = receiverFor(node, scope);
      const check = readExpectation(node.isMap ? node.fields(['expect', 'mask']) : {}, 'D0..7');
      return function* ([port]) {
        const levels = yield* receive(port, scope.timing, isData);
        if (waitsAfter) yield scope.timing.wait;
        check(port, levels);
      };
    },
  });

  const waitReady = (hint: string): HostStep => ({
    help: 'Poll the busy flag until it is low.',
    read(node, scope) {
      const receive = receiverFor(node, scope);
      return function* ([port]) {
        if (yield* pollReady(port, scope.timing, () => receive(port, scope.timing, false))) return;
        port.complain('busy-timeout', node, 'D7', `${port.part.name} stayed busy until the host gave up.`, hint);
      };
    },
  });

  return {
    status: readStep(false, status),
    read: readStep(true, 'a byte of the memory'),
    ...(busyHint && { waitReady: waitReady(busyHint) }),
  };
}
