import { once } from 'node:events';
import { get } from 'node:http';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { WebSocket } from 'ws';
import { TAKEN_OVER_CODE } from '../../../core/api/engine-api.ts';
import { Workspace } from '../../../electron/engine/workspace.ts';
import { startBrowserHost } from '../../../electron/headless/launch/browser-host.ts';
import { warmEngine } from '../../support/engine.ts';
import { clientOn } from '../../support/socket-client.ts';
import { expectedVrms } from '../../support/theory.ts';

const engine = warmEngine();
const workspace = new Workspace(engine);
let host;
let url;

beforeAll(async () => {
  await workspace.open('am-gray-shades');
  host = await startBrowserHost(workspace, 0);
  url = new URL(host.url);
});
afterAll(async () => {
  await host.close();
  await engine.close();
});

async function request(path, headers = {}) {
  const [response] = await once(get({ host: url.hostname, port: url.port, path, headers }), 'response');
  return response.resume();
}

async function openSocket(options = { origin: url.origin }, path = url.pathname) {
  const socket = new WebSocket(`ws://${url.host}${path}engine`, options);
  await once(socket, 'open');
  return socket;
}

test('the page is served on 127.0.0.1 under a strict policy', async () => {
  const { statusCode, headers } = await request(url.pathname);
  expect([url.hostname, statusCode]).toEqual(['127.0.0.1', 200]);
  expect(headers['content-security-policy']).toContain("default-src 'none'");
  expect(headers['content-security-policy']).not.toMatch(/unsafe|\*/);
});

test('the browser may keep the assets, whose names change with them, but not the page that names them', async () => {
  const [script] = /assets\/[^"]+\.js/.exec(await (await fetch(url)).text());
  const answers = await Promise.all(['', script, 'assets/missing.js'].map((file) => request(url.pathname + file)));
  expect(answers.map(({ headers }) => headers['cache-control'])).toEqual([
    'no-store',
    expect.stringContaining('immutable'),
    'no-store',
  ]);
});

test('a request needs the token, and a matching Host and Origin', async () => {
  const responses = await Promise.all([
    request('/'),
    request(`/${'x'.repeat(32)}/`),
    request(url.pathname, { Host: `other.example:${url.port}` }),
    request(url.pathname, { Origin: 'http://other.example' }),
    request(url.pathname, { Origin: 'null' }),
  ]);
  expect(responses.map(({ statusCode }) => statusCode)).toEqual([403, 403, 403, 403, 403]);
});

test('so does the socket, where Origin cannot be left out', async () => {
  await expect(openSocket({})).rejects.toThrow('403');
  await expect(openSocket({ origin: 'http://other.example' })).rejects.toThrow('403');
  await expect(openSocket({ origin: url.origin, headers: { Host: 'other.example' } })).rejects.toThrow('403');
  await expect(openSocket({ origin: url.origin }, '/')).rejects.toThrow('403');
});

test('each launch has its own token, and a port in use is named', async () => {
  const second = await startBrowserHost(workspace, 0);
  expect(new URL(second.url).pathname).not.toBe(url.pathname);
  await second.close();
  await expect(startBrowserHost(workspace, Number(url.port))).rejects.toThrow(`Port ${url.port} is in use`);
});

test("nothing but the renderer's files is served", async () => {
  for (const path of ['../node/cli.js', 'assets/../../node/cli.js', 'assets/..%2f..%2fnode%2fcli.js']) {
    expect((await request(url.pathname + path)).statusCode).toBe(404);
  }
});

test('the engine answers over the socket, and checks what it is sent', async () => {
  const api = clientOn(await openSocket());
  const [bench] = (await api.getSession()).project.benches;
  const { panel } = await api.run(bench);
  expect(panel.vrms[0]).toBeCloseTo(expectedVrms(1, { supply: 12.68 }), 9);
  await expect(api.run({ ...bench, drive: { ...bench.drive, rows: -1 } })).rejects.toThrow('drive.rows must be');
  await expect(api.constructor()).rejects.toThrow('no call named "constructor"');
  await expect(api.openExample({ name: 'projects/am-gray-shades/bench.yaml' })).rejects.toThrow('no example called');
  await expect(api.save({ choosePath: true })).rejects.toThrow('no file yet');
});

test('a garbled message closes its socket only, and a second tab takes over', async () => {
  const garbled = await openSocket();
  garbled.send(Uint8Array.of(0xc1));
  expect((await once(garbled, 'close'))[0]).toBe(1007);
  const closed = once(await openSocket(), 'close');
  const api = clientOn(await openSocket());
  expect((await closed)[0]).toBe(TAKEN_OVER_CODE);
  expect((await api.getSession()).project.name).toBe('Eight gray shades');
});
