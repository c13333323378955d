import { StorageError, type Store } from '@mwdk/core';
import { lockFile, type FileLock } from './file-lock.ts';
import { createStoreOn } from './memory-store.ts';
import { StateFile } from './state-file.ts';
import { Tables } from './tables.ts';

/** The options of `openFileStore`. */
export interface FileStoreOptions {
  /** Called when the file cannot be compacted. No commit is lost, but the file keeps growing. Default: a line on the console. */
  onProblem?(problem: { type: 'compactionFailed'; message: string; error: unknown }): unknown;
}

const CAUSES: Record<string, string> = {
  ENOENT: 'its folder does not exist',
  ENOTDIR: 'its folder does not exist',
  EACCES: 'permission is denied; the file and its folder must both be writable',
};

/** Resolves symbolic links, so that two paths to one file use the same lock. */
function realPathOf(path: string): string {
  const fs = process.getBuiltinModule('node:fs');
  const { basename, dirname, join } = process.getBuiltinModule('node:path');
  if (!fs.existsSync(path)) return join(fs.realpathSync(dirname(path)), basename(path));
  if (!fs.statSync(path).isFile()) throw new StorageError(`${path} is a folder or a device, not a state file.`);
  return fs.realpathSync(path);
}

const reporterOf =
  ({ onProblem }: FileStoreOptions) =>
  (error: Error): void => {
    const [type, { message }] = ['compactionFailed' as const, error];
    const warn = () => console.warn(`mwdk store: ${type}: ${message}`);
    // The hook is not awaited, so it cannot fail or delay a commit.
    (async () => (onProblem ?? warn)({ type, message, error }))().catch(warn);
  };

/**
 * Opens a memory store that is kept in a file: each commit is on the disk before it resolves. A missing or empty file
 * starts an empty store. It needs Node, and locks the file until `close()`.
 * @throws StorageError if the file is damaged, of a newer format, or in use. The file is then left as it is.
 * @example
 * const store = await openFileStore('mirror.jsonl');
 * const mirror = createMirror({ store, operator: '4' });
 */
export async function openFileStore(path: string, options: FileStoreOptions = {}): Promise<Store> {
  if (typeof path !== 'string' || path === '') throw new StorageError('A state file needs a path.');
  let lock: FileLock | undefined;
  try {
    const real = realPathOf(path);
    const tables = new Tables();
    const file = new StateFile(real, tables, (lock = await lockFile(real)), reporterOf(options));
    await file.load();
    return createStoreOn(tables, file);
  } catch (cause) {
    lock?.release();
    if (cause instanceof StorageError) throw cause;
    const { code = '', message } = cause as NodeJS.ErrnoException;
    throw new StorageError(`Cannot use ${path}: ${CAUSES[code] ?? message}.`, { cause });
  }
}
