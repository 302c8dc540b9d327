import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { INSTALLATION } from './installation.ts';

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.webp': 'image/webp',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};

export interface Asset {
  status: number;
  headers: Record<string, string>;
  body: Uint8Array<ArrayBuffer> | string;
}

/** `socket` is the one address that the page may connect to; the desktop needs none. */
function contentSecurityPolicy(socket?: string): string {
  const own = ['script', 'style', 'font', 'img'].map((kind) => `${kind}-src 'self'`);
  const none = ['default-src', 'base-uri', 'form-action', 'frame-ancestors'].map((directive) => `${directive} 'none'`);
  return [...none, ...own, `connect-src ${socket ?? "'none'"}`].join('; ');
}

/** Serves the built renderer, and nothing else, to either shell. */
export async function rendererAsset(pathname: string, socket?: string): Promise<Asset> {
  const relative = pathname === '/' ? 'index.html' : /^\/(assets\/\w[\w.-]*)$/.exec(pathname)?.[1];
  const type = relative && CONTENT_TYPES[path.extname(relative)];
  const body = type && (await readFile(path.join(INSTALLATION.renderer, relative)).catch(() => undefined));
  const headers = {
    'Content-Type': body ? type : 'text/plain',
    'Content-Security-Policy': contentSecurityPolicy(socket),
    'X-Content-Type-Options': 'nosniff',
    'Referrer-Policy': 'no-referrer',
    // An asset's name holds a hash of its content.
    'Cache-Control': body && pathname !== '/' ? 'private, max-age=31536000, immutable' : 'no-store',
  };
  return body ? { status: 200, headers, body } : { status: 404, headers, body: 'Not found.' };
}
