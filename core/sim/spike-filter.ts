import { Driver } from './driver.ts';
import { Timer } from './event-queue.ts';
import { Net, Reader } from './net.ts';

/** A logic net as an input sees it that ignores any level lasting `longest` ticks or less. */
export function withoutSpikes(source: Net, longest: number): Net {
  const { kernel } = source;
  const net = new Net(kernel, source.name, false);
  net.lag = longest + 1;
  const driver = new Driver(net);
  const accept = new Timer(() => driver.set(source.level));
  source.watch(
    new Reader(() => {
      if (!kernel.hasStarted) accept.fire();
      else if (source.level === driver.level) kernel.cancel(accept);
      else kernel.after(net.lag, accept);
    }),
  );
  return net;
}
