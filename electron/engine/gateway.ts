import path from 'node:path';
import { createBirpc, type BirpcReturn } from 'birpc';
import type { z } from 'zod';
import { ENGINE_CALLS, type EngineApi } from '../../core/api/calls.ts';
import type { Gateway } from '../../core/api/client.ts';
import type { EngineEvents, MessagePipe } from '../../core/api/engine-api.ts';
import { InputError, messageOf, outcomeOf } from '../../core/base/errors.ts';
import { validate } from '../../core/base/validation.ts';
import { DecoderCache } from './cache/decoder-cache.ts';
import { isCaptureFile, isWorkbookFile } from './capture-files/transfer.ts';
import { isExample, listExamples } from './examples.ts';
import { readSource, saveFile } from './files/files.ts';
import { captureHandlers } from './handlers/capture-handlers.ts';
import { decodeHandlers } from './handlers/decode-handlers.ts';
import { liveHandlers } from './handlers/live-handlers.ts';
import { physicsHandlers } from './handlers/physics-handlers.ts';
import { projectHandlers } from './handlers/project-handlers.ts';
import { recordHandlers } from './handlers/record-handlers.ts';
import { screenHandlers } from './handlers/screen-handlers.ts';
import { runStudy } from './workers/study-runner.ts';
import type { Workspace } from './workspace.ts';

function handlersFor(workspace: Workspace): EngineApi {
  const { engine, dialogs } = workspace;
  const decoders = new DecoderCache(engine);
  return {
    getSession: async () => workspace.firstSession(),
    listExamples: async () => listExamples(),
    newProject: async () => workspace.startNew(),
    openExample: ({ name }) => {
      if (!isExample(name)) throw new InputError(`There is no example called "${name}".`);
      return workspace.open(name);
    },
    openWithDialog: async () => {
      const file = await dialogs?.chooseProject();
      return file ? workspace.open(file) : null;
    },
    openUpload: (file) => workspace.openUpload(file),
    updateProject: async (project) => {
      workspace.update({ project });
      return workspace.saveState;
    },
    updateView: async (view) => workspace.update({ view }),
    save: ({ choosePath }) => workspace.save(choosePath),
    saveAsDownload: () => workspace.saveAsDownload(),
    runStudy: (request) => runStudy(engine, request),
    ...liveHandlers(workspace),
    ...physicsHandlers(engine),
    ...screenHandlers(engine),
    ...projectHandlers(workspace),
    ...recordHandlers(workspace, decoders),
    ...decodeHandlers(engine, decoders),
    exportFile: async ({ name, bytes }) => {
      const file = await dialogs?.chooseSavePath(path.basename(name));
      if (file) await saveFile(file, bytes);
      return file ? path.basename(file) : null;
    },
    pickDataFiles: async ({ wanted }) =>
      ((await dialogs?.chooseDataFiles()) ?? []).map((file) =>
        !isWorkbookFile(file) && (wanted ? wanted === 'captures' : isCaptureFile(file))
          ? workspace.tickets.issue(file)
          : readSource(file, path.basename(file)),
      ),
    importData: (request) => engine.jobs.run('importData', request, `Reading ${request.source.name}`),
    run: (recipe) => engine.run(recipe),
    identifyCapture: (request) => engine.runOn('identifyStoredCapture', request, `Identifying ${request.source}`),
    writeReplayBench: (request) => engine.runOn('writeReplayBench', request, `Reading ${request.source}`),
    analyseCurve: (curve) => engine.jobs.run('analyseCurve', curve, 'Fitting the curve'),
    compareReadings: (set) => engine.jobs.run('compareReadings', set, 'Comparing the readings'),
    readBenchRoms: (bench) => engine.jobs.run('readBenchRoms', bench, 'Reading the EPROMs'),
    cancelJob: async ({ id }) => engine.jobs.cancel(id),
    ...captureHandlers(workspace),
  };
}

export interface WindowLink {
  tell: BirpcReturn<EngineEvents, Gateway>;
  close: () => void;
}

/** The only route from a window to the engine, whichever shell carries the messages. */
export function serveWindow(workspace: Workspace, pipe: MessagePipe): WindowLink {
  const handlers = handlersFor(workspace);
  const gateway: Gateway = {
    call: (method, request) =>
      outcomeOf<unknown>(() => {
        if (!Object.hasOwn(ENGINE_CALLS, method)) throw new InputError(`The engine has no call named "${method}".`);
        const schema: z.ZodType = ENGINE_CALLS[method as keyof EngineApi].schema;
        return handlers[method as keyof EngineApi](validate(schema, request) as never);
      }),
  };
  const rpc = createBirpc<EngineEvents, Gateway>(gateway, {
    post: (message) => pipe.post(message),
    on: (listener: (message: unknown) => unknown) =>
      pipe.listen((message) => {
        Promise.resolve(listener(message)).catch((error: unknown) =>
          console.error(`Dropped a message from the window: ${messageOf(error)}`),
        );
      }),
    eventNames: ['jobsChanged', 'loadingChanged', 'sessionChanged', 'menuChosen'],
    resolver: (name, found) => (name === 'call' ? found : undefined),
  });
  const stopWatching = workspace.engine.jobs.watch((jobs) => void rpc.jobsChanged(jobs));
  const close = (): void => {
    stopWatching();
    void handlers.stopLive();
  };
  return { tell: rpc, close };
}
