import path from 'node:path';
import { createBirpc } from 'birpc';
import type { z } from 'zod';
import type { Gateway } from '../../core/api/client.ts';
import type { EngineApi, EngineEvents, MessagePipe, Promised } from '../../core/api/engine-api.ts';
import { REQUEST_SCHEMAS } from '../../core/api/requests.ts';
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

type Handlers = { [Method in keyof EngineApi]: EngineApi[Method] | Promised<EngineApi>[Method] };

function handlersFor(workspace: Workspace): Handlers {
  const { engine, dialogs } = workspace;
  const decoders = new DecoderCache(engine);
  return {
    getSession: () => workspace.firstSession(),
    listExamples,
    newProject: () => workspace.startNew(),
    openExample: ({ name }) => {
      if (!isExample(name)) throw new InputError(`There is no example called "${name}".`);
      return workspace.open(name);
    },
    openWithDialog: async () => {
      const file = await dialogs?.chooseProject();
      return file ? workspace.open(file) : null;
    },
    openUpload: (file) => workspace.openUpload(file),
    updateProject: (project) => {
      workspace.update({ project });
      return workspace.saveState;
    },
    updateView: (view) => workspace.update({ view }),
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
    surveyCapture: (request) => engine.runOn('surveyStoredCapture', request, `Identifying ${request.source}`),
    writeReplayBench: (request) => engine.runOn('writeReplayBench', request, `Reading ${request.source}`),
    analyseCurve: (curve) => engine.jobs.run('analyseCurve', curve, 'Fitting the curve'),
    compareReadings: (set) => engine.jobs.run('compareReadings', set, 'Comparing the readings'),
    readBenchRoms: (bench) => engine.jobs.run('readBenchRoms', bench, 'Reading the EPROMs'),
    cancelJob: ({ id }) => engine.jobs.cancel(id),
    ...captureHandlers(workspace),
  };
}

export interface WindowLink {
  tell: Promised<EngineEvents>;
  close: () => void;
}

/** The only route from a window to the engine, whichever shell carries the messages. */
export function serveWindow(workspace: Workspace, pipe: MessagePipe): WindowLink {
  const handlers = handlersFor(workspace);
  const gateway: Gateway = {
    call: (method, request) =>
      outcomeOf(() => {
        if (!Object.hasOwn(REQUEST_SCHEMAS, method)) throw new InputError(`The engine has no call named "${method}".`);
        const schema: z.ZodType = REQUEST_SCHEMAS[method as keyof EngineApi];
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
