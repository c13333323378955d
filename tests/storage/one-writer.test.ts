// Containers are played by Linux namespaces, where this machine allows them.
import { StorageError, UnknownCommitError } from 'mwdk';
import { openFileStore } from 'mwdk/memory';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { dirname } from 'node:path';
import { createInterface } from 'node:readline';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { scriptOf } from '../child.fixtures.ts';
import { scratchFile } from '../scratch.fixtures.ts';
import { fileStore } from './stores.fixtures.ts';

const CONTAINER = ['--pid', '--fork', '--mount-proc', '--kill-child'];
const hasContainers = spawnSync('unshare', [...CONTAINER, 'true']).status === 0;

const put = (store, id, value = id) =>
  store.transact((transaction) => transaction.put('things', id, value, { keys: ['k'] }));
const all = (store) => store.read((reader) => reader.find('things', 'k'));

/** Starts writer.fixtures.ts in a container, after a shell command in which `$1` is the file. */
function inContainer(path, task, setUp = 'true') {
  const script = `${setUp} && exec "$0" "$2" "$1" "$3"`;
  const writer = scriptOf('tests/storage/writer.fixtures.ts');
  const child = spawn('unshare', [...CONTAINER, 'sh', '-c', script, process.execPath, path, writer, task], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const ended = once(child, 'close');
  const kill = () => (child.kill('SIGKILL'), ended.then(() => undefined));
  onTestFinished(kill);
  return { kill, report: once(createInterface(child.stdout), 'line').then(([line]) => JSON.parse(line)) };
}

describe.runIf(hasContainers)('in containers', () => {
  test('a second writer is refused while the first lives, and accepted once it is killed', async () => {
    // The path is longer than a socket's may be.
    const path = `${scratchFile()}-${'x'.repeat(120)}`;
    const first = inContainer(path, 'hold');
    expect(await first.report).toEqual({ holding: true });
    expect((await inContainer(path, 'hold').report).refused).toMatch(/in use by process 1 of another container/);
    await expect(openFileStore(path)).rejects.toThrow('another container');
    await first.kill();
    const store = await vi.waitFor(() => fileStore(path), { timeout: 10_000 });
    expect(await all(store)).toEqual(['held']);
    await store.close();
    expect(readdirSync(dirname(path))).toHaveLength(1);
  });

  test.each([
    ['is mounted alone', 'echo "mwdk-state 1 0" >"$1" && mount --bind "$1" "$1"', /EBUSY.*mount its folder/],
    ['is on a full disk', 'mount -t tmpfs -o size=1500k tmpfs "$(dirname "$1")"', /ENOSPC/],
  ])('a failed compaction of a file that %s is reported, and loses nothing', async (_, setUp, cause) => {
    const message = expect.stringMatching(cause);
    expect(await inContainer(scratchFile(), 'fill', setUp).report).toEqual({
      problems: [{ type: 'compactionFailed', message }],
      purge: { name: 'StorageError', message },
      reopened: 12,
    });
  });
});

describe('a writer that has lost its lock', () => {
  test('writes nothing more, and leaves the next owner its lock', async () => {
    const path = scratchFile();
    const first = await fileStore(path);
    await put(first, 'a');
    rmSync(`${path}.lock`, { recursive: true });
    const second = await fileStore(path);
    for (const write of [put(first, 'b'), first.clear(), first.purge()].map((call) => call.catch((error) => error))) {
      expect(await write).toBeInstanceOf(StorageError);
      expect((await write).message).toMatch('removed the lock');
    }
    await first.close();
    await put(second, 'c');
    await second.close();
    expect(await all(await fileStore(path))).toEqual(['a', 'c']);
  });

  test('in the middle of a write does not acknowledge it', async () => {
    const path = scratchFile();
    const store = await fileStore(path);
    const handle = await open(path);
    await handle.close();
    const sync = vi.spyOn(Object.getPrototypeOf(handle), 'datasync');
    onTestFinished(() => sync.mockRestore());
    sync.mockImplementationOnce(async () => rmSync(`${path}.lock`, { recursive: true }));
    await expect(put(store, 'a')).rejects.toBeInstanceOf(UnknownCommitError);
  });
});

test('the snapshot that a crashed writer left unfinished is removed', async () => {
  const path = scratchFile();
  mkdirSync(`${path}.lock`);
  writeFileSync(`${path}.lock/next`, 'Kowalska');
  await (await openFileStore(path)).close();
  expect(readdirSync(dirname(path))).toEqual(['state']);
});
