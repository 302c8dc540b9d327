import type { Api } from '../../../core/api/call.ts';
import type { PHYSICS_CALLS } from '../../../core/api/physics-api.ts';
import type { Engine } from '../engine.ts';

export function physicsHandlers(engine: Engine): Api<typeof PHYSICS_CALLS> {
  return {
    tracePixel: (query) => engine.runOn('tracePixel', query, 'Tracing the pixel'),
    writeNetlist: (query) => engine.runOn('writeNetlist', query, 'Writing the netlist'),
    fitCauses: (set) => engine.jobs.run('fitCauses', set, 'Fitting the causes'),
  };
}
