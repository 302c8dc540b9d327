import { createBirpc } from 'birpc';
import { unwrap, type Outcome } from '../base/errors.ts';
import type { EngineApi } from './calls.ts';
import type { EngineEvents, MessagePipe } from './engine-api.ts';

/** The single remote function that carries every call. */
export interface Gateway {
  call: (method: string, request?: unknown) => Promise<Outcome<unknown>>;
}

export interface EngineClient {
  api: EngineApi;
  /** Fails every call under way, and every later one. */
  close: (reason: Error) => void;
}

export function connectToEngine(pipe: MessagePipe, events: EngineEvents): EngineClient {
  const rpc = createBirpc<Gateway, EngineEvents>(events, {
    post: (message) => pipe.post(message),
    on: (listener) => pipe.listen(listener),
    // A call may wait on a long job or an open dialog.
    timeout: -1,
  });
  const forward = (method: string) => async (request?: unknown) =>
    unwrap(await (request === undefined ? rpc.call(method) : rpc.call(method, request)));
  return {
    api: new Proxy({} as EngineApi, {
      get: (_, method: string) => (method === 'then' ? undefined : forward(method)),
    }),
    close: (reason) => rpc.$close(reason),
  };
}
