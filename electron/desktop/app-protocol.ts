import { protocol, type WebFrameMain } from 'electron';
import { rendererAsset } from '../engine/renderer-assets.ts';

const SCHEME = 'nematic';
export const APP_URL = `${SCHEME}://app/`;

/** Must be called before the app is ready. */
export function declareAppScheme(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
}

/** A scheme of its own gives the page an origin and real headers, and none of file:'s reach into the disk. */
export function serveAppScheme(): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const { status, headers, body } = await rendererAsset(url.startsWith(APP_URL) ? new URL(url).pathname : '');
    return new Response(body, { status, headers });
  });
}

export function isAppFrame(frame: Pick<WebFrameMain, 'url' | 'parent'> | null): boolean {
  return frame !== null && frame.parent === null && frame.url.startsWith(APP_URL);
}
