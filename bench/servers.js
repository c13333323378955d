// Each contender as its users start it, on loopback, with logging off.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { launch, pathOf } from './processes.js';
import { NOW, PATHS } from './requests.js';

const HOST = '127.0.0.1';
const LONGEST_START_MS = 60_000;
const POLL_MS = 5;
const node = process.execPath;
const openApi = pathOf('../dist/openapi.json');

const scratch = mkdtempSync(join(tmpdir(), 'mwdk-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

function scratchFile(name, content) {
  const file = join(scratch, name);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, JSON.stringify(content));
  return file;
}

export const mwdk = (port, { world, probed = false } = {}) =>
  launch(
    node,
    [
      ...(probed ? ['--expose-gc', '--import', new URL('workers/probe.js', import.meta.url).href] : []),
      ...[pathOf('../dist/bin.js'), 'serve', '--port', port, '--now', NOW],
      ...(world ? ['--world', scratchFile('world.json', world)] : []),
    ],
    { ipc: probed },
  );

export const echo = (port) => launch(node, [pathOf('workers/echo.js'), port]);

export const prism = (port) =>
  launch(node, [
    pathOf('node_modules/@stoplight/prism-cli/dist/index.js'),
    ...['mock', openApi, '--host', HOST, '--port', port, '--verboseLevel', 'silent'],
  ]);

export const mockoon = (port) =>
  launch(node, [
    pathOf('node_modules/@mockoon/cli/bin/run.js'),
    ...['start', '--data', openApi, '--hostname', HOST, '--port', port],
    ...['--disable-log-to-file', '--disable-admin-api', '--disable-external-refs'],
  ]);

/** WireMock reads no OpenAPI file, so it has one stub. */
export function wireMock(port) {
  const stub = { request: { method: 'POST', url: PATHS.searchTimeSlot }, response: { status: 201, jsonBody: {} } };
  scratchFile('wiremock/mappings/search.json', stub);
  const build = pathOf('node_modules/wiremock/build');
  return launch('java', [
    ...['-jar', join(build, readdirSync(build)[0]), '--bind-address', HOST, '--port', port],
    ...['--root-dir', join(scratch, 'wiremock'), '--disable-banner', '--disable-request-logging'],
  ]);
}

async function freePort() {
  const holder = createServer().listen(0, HOST);
  await once(holder, 'listening');
  const { port } = holder.address();
  await once(holder.close(), 'close');
  return String(port);
}

async function accepts(port) {
  const socket = connect(port, HOST);
  return once(socket, 'connect')
    .then(() => true)
    .catch(() => false)
    .finally(() => socket.destroy());
}

/** Starts a server, hands it to `use` once it listens, and stops it. */
export async function withServer(start, use) {
  const port = await freePort();
  const startedAt = performance.now();
  const server = start(port);
  try {
    while (!(await server.unlessEnded(accepts(port)))) {
      assert(performance.now() - startedAt < LONGEST_START_MS, 'it did not start listening in time');
      await pause(POLL_MS);
    }
    return await use({ ...server, url: `http://${HOST}:${port}`, startedAt });
  } finally {
    await server.stop();
  }
}

export const residentBytes = ({ pid }) => Number(execFileSync('ps', ['-o', 'rss=', '-p', String(pid)])) * 1024;
