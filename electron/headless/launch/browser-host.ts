import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocketServer, type WebSocket } from 'ws';
import { TAKEN_OVER_CODE } from '../../../core/api/engine-api.ts';
import { fromWire, toWire } from '../../../core/api/wire.ts';
import { InputError } from '../../../core/base/errors.ts';
import { errorCode } from '../../engine/files/files.ts';
import { serveWindow, type WindowLink } from '../../engine/gateway.ts';
import { rendererAsset } from '../../engine/renderer-assets.ts';
import type { Workspace } from '../../engine/workspace.ts';

const LOOPBACK = '127.0.0.1';
const MAX_MESSAGE_BYTES = 1024 * 2 ** 20;
const LISTEN_FAILURES: Record<string, string> = { EADDRINUSE: 'is in use', EACCES: 'is reserved' };

export interface BrowserHost {
  /** Carries the token: whoever has it can use the open project. */
  url: string;
  close: () => Promise<void>;
}

/**
 * Serves the renderer and the engine to a browser on this machine. The token is the first folder of every path:
 * unlike a cookie, it is never sent to other servers on loopback. Host stops DNS rebinding, and Origin other sites.
 */
export async function startBrowserHost(
  workspace: Workspace,
  port: number,
  onWindow?: (link: WindowLink) => void,
): Promise<BrowserHost> {
  const prefix = `/${randomBytes(24).toString('base64url')}/`;
  const server = createServer();
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    const cause = LISTEN_FAILURES[errorCode(error)];
    throw cause ? new InputError(`Port ${port} ${cause}. Choose another with --port, or leave it out.`) : error;
  }
  const { host, origin } = new URL(`http://${LOOPBACK}:${(server.address() as AddressInfo).port}`);

  /** The path after the token, or undefined for a request that must be refused. */
  const admit = ({ url = '', headers }: IncomingMessage): string | undefined => {
    const offered = Buffer.from(url.slice(0, prefix.length));
    const hasToken = offered.length === prefix.length && timingSafeEqual(offered, Buffer.from(prefix));
    const isOurs = headers.host === host && (headers.origin ?? origin) === origin;
    return hasToken && isOurs ? url.slice(prefix.length - 1).split('?')[0] : undefined;
  };

  const respond = async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    const pathname = admit(request);
    if (pathname === undefined) {
      response
        .writeHead(403, { 'Content-Type': 'text/plain' })
        .end('Open the exact address that "nematic serve" printed.');
      return;
    }
    const { status, headers, body } = await rendererAsset(pathname, `ws://${host}`);
    response.writeHead(status, headers).end(body);
  };
  server.on('request', (request, response) => void respond(request, response));

  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });
  server.on('upgrade', (request, stream, head) => {
    if (admit(request) !== '/engine' || request.headers.origin !== origin) {
      stream.on('error', () => stream.destroy());
      stream.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n');
      return;
    }
    // Two tabs editing one project would overwrite each other, so the newest has it alone.
    for (const older of sockets.clients) older.close(TAKEN_OVER_CODE);
    sockets.handleUpgrade(request, stream, head, (socket) => {
      const link = attach(workspace, socket);
      onWindow?.(link);
    });
  });

  return {
    url: origin + prefix,
    close: async () => {
      for (const socket of sockets.clients) socket.terminate();
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}

function attach(workspace: Workspace, socket: WebSocket): WindowLink {
  const link = serveWindow(workspace, {
    post: (message) => socket.send(toWire(message)),
    listen: (listener) =>
      socket.on('message', (data: Buffer) => {
        try {
          listener(fromWire(data));
        } catch {
          socket.close(1007, 'Not a Nematic message.');
        }
      }),
  });
  socket.on('error', () => socket.terminate());
  socket.on('close', link.close);
  return link;
}
