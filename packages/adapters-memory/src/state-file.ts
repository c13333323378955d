// Node's modules are loaded when they are used, so that `mwdk/memory` still bundles for a browser.
import { StorageError, UnknownCommitError } from '@mwdk/core';
import type { FileHandle } from 'node:fs/promises';
import type { FileLock } from './file-lock.ts';
import type { Journal } from './memory-store.ts';
import { commitLine, replay, snapshotLines, type FileEnd } from './state-format.ts';
import type { Tables, Write } from './tables.ts';

const files = () => process.getBuiltinModule('node:fs/promises');

/** The file is compacted once its size has doubled, which keeps the average cost of a write constant. */
const rewriteAfter = (bytes: number) => 2 * bytes + (1 << 20);

/** Syncs the file's folder, so that a rename survives a power cut. Some systems do not support this. */
async function syncFolder(path: string): Promise<void> {
  const folder = await files().open(process.getBuiltinModule('node:path').dirname(path), 'r');
  await folder.sync().finally(() => folder.close());
}

function rewriteError(path: string, cause: unknown): StorageError {
  if (cause instanceof StorageError) return cause;
  const { code, message } = cause as NodeJS.ErrnoException;
  const hint = code === 'EBUSY' || code === 'EXDEV' ? ' If the file is mounted alone, mount its folder instead.' : '';
  return new StorageError(`Cannot replace ${path} with a snapshot: ${message}.${hint}`, { cause });
}

/** A state file that this process has locked. */
export class StateFile implements Journal {
  private handle: FileHandle | undefined;
  private inode = 0;
  private end: FileEnd = { bytes: 0, checksum: 0 };
  private snapshotBytes = 0;
  private rewriteAt = 0;
  /** The file holds customers' data, so only its owner may read a new one. */
  private mode = 0o600;

  constructor(
    private readonly path: string,
    private readonly tables: Tables,
    private readonly lock: FileLock,
    private readonly onCompactionFailed: (error: Error) => void,
  ) {}

  /** Fills the tables. Nothing is written until the whole file has been checked. */
  async load(): Promise<void> {
    if (!process.getBuiltinModule('node:fs').existsSync(this.path)) return this.clear();
    const bytes = await files().readFile(this.path);
    this.mode = (await files().stat(this.path)).mode & 0o777;
    if (bytes.length === 0) return this.clear();
    const { end, snapshotBytes } = replay(bytes, this.path, this.tables);
    if (end.bytes < bytes.length) await files().truncate(this.path, end.bytes);
    if (end.bytes > bytes.length) await files().appendFile(this.path, '\n');
    await this.reopen(end);
    this.snapshotBytes = snapshotBytes;
    this.rewriteAt = rewriteAfter(snapshotBytes);
  }

  async append(writes: readonly Write[]): Promise<void> {
    const handle = await this.checkedHandle();
    const { line, end } = commitLine(writes, this.end);
    try {
      await handle.appendFile(line);
      await handle.datasync();
    } catch (cause) {
      const message = `Cannot write to ${this.path}: ${(cause as Error).message}.`;
      if (await this.undoAppend()) throw new StorageError(message, { cause });
      // If the line has stayed, the file has an unexpected size, and checkedHandle refuses every later write.
      throw new UnknownCommitError(`${message} The change may or may not be stored.`, { cause });
    }
    // A new owner removes the lock before it reads the file. So if the lock is still held, it will read this line.
    const loss = await this.lossAt(end);
    if (loss) throw new UnknownCommitError(`${loss} during a write, which may or may not be stored. Restart.`);
    this.end = end;
    if (end.bytes < this.rewriteAt) return;
    // The commit is already on disk, so a failed rewrite, as on a full disk, is reported and postponed.
    await this.rewrite([...this.tables.all()]).catch((error: Error) => {
      this.rewriteAt = rewriteAfter(end.bytes);
      this.onCompactionFailed(error);
    });
  }

  async clear(): Promise<void> {
    if (this.end.bytes > 0) await this.checkedHandle();
    await this.rewrite([]);
  }

  async purge(): Promise<void> {
    await this.checkedHandle();
    if (this.end.bytes > this.snapshotBytes) await this.rewrite([...this.tables.all()]);
  }

  async close(): Promise<void> {
    if (!this.handle) return;
    await this.handle.close();
    this.handle = undefined;
    this.lock.release();
  }

  /** Returns whether the file is as it was before a failed append. */
  private async undoAppend(): Promise<boolean> {
    if (!this.lock.isHeld()) return false;
    return files()
      .truncate(this.path, this.end.bytes)
      .then(
        () => true,
        () => false,
      );
  }

  /** Says how this process has lost the file, if it has. The lock cannot stop `rm`, or a writer on another machine. */
  private async lossAt(end: FileEnd): Promise<string | undefined> {
    const found = await files()
      .stat(this.path)
      .catch(() => undefined);
    if (found?.ino !== this.inode || found.size !== end.bytes)
      return `Something else has changed or removed ${this.path}`;
    return this.lock.isHeld() ? undefined : `Something else has taken or removed the lock of ${this.path}`;
  }

  private async checkedHandle(): Promise<FileHandle> {
    if (!this.handle) throw new StorageError(`The store on ${this.path} is closed.`);
    const loss = await this.lossAt(this.end);
    if (loss) throw new StorageError(`${loss}, so nothing more is written. Restart.`);
    return this.handle;
  }

  private async reopen(end: FileEnd): Promise<void> {
    await this.handle?.close();
    this.handle = await files().open(this.path, 'a');
    this.inode = (await this.handle.stat()).ino;
    this.end = end;
  }

  /** Replaces the file in one step, so that a crash leaves the old one or the new one. */
  private async rewrite(rows: readonly Write[]): Promise<void> {
    const { draft } = this.lock;
    let { end } = this;
    try {
      const handle = await files().open(draft, 'w', this.mode);
      try {
        for (const next of snapshotLines(rows)) {
          await handle.appendFile(next.line);
          end = next.end;
        }
        await handle.sync();
      } finally {
        await handle.close();
      }
      if (this.handle) await this.checkedHandle();
      // Windows does not replace a file that is open.
      await this.handle?.close();
      await files().rename(draft, this.path);
    } catch (error) {
      await files().rm(draft, { force: true });
      if (this.handle && !(await this.lossAt(this.end))) await this.reopen(this.end);
      throw rewriteError(this.path, error);
    }
    await syncFolder(this.path).catch(() => undefined);
    await this.reopen(end);
    this.snapshotBytes = end.bytes;
    this.rewriteAt = rewriteAfter(end.bytes);
  }
}
