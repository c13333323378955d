// Node has no flock. Instead, a process creates a file with its own name in FILE.lock/, and only then looks for other
// names. If two start together, at least one sees the other, so they never both hold the lock.
import { StorageError } from '@mwdk/core';
import { listenIn, type LockSocket } from './lock-socket.ts';

const NAME = /^(\d+)-(\w+)$/;
const DRAFT = 'next';

export interface FileLock {
  /** Where this owner writes a new snapshot. The next owner removes one that is left. */
  draft: string;
  /** Returns false once something has removed the lock, such as a process on another machine. */
  isHeld(): boolean;
  release(): void;
}

/**
 * Returns a process's start time, which distinguishes it from a later process with the same id, or undefined if it is
 * not running. Only Linux reports the time; on other systems the result is `alive`.
 */
function startTimeOf(pid: number): string | undefined {
  const fs = process.getBuiltinModule('node:fs');
  try {
    process.kill(pid, 0);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EPERM') return undefined;
  }
  try {
    const stat = fs.readFileSync(`/proc/${pid}/stat`, 'latin1');
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    // A zombie has ended, though its parent has not noticed yet.
    return fields[0] === 'Z' ? undefined : fields[19];
  } catch {
    return 'alive';
  }
}

/** Locks the file for this process. A dead process's lock is removed. */
export async function lockFile(path: string): Promise<FileLock> {
  const fs = process.getBuiltinModule('node:fs');
  const folder = `${path}.lock`;
  const mine = `${process.pid}-${startTimeOf(process.pid)}`;
  const token = crypto.randomUUID().replaceAll('-', '');
  let socket: LockSocket | undefined;
  const inUse = (owner: string) =>
    new StorageError(`${path} is in use by ${owner}. Stop that one, or use another file.`);

  function isHeld(): boolean {
    try {
      return fs.readFileSync(`${folder}/${mine}`, 'latin1') === token;
    } catch {
      return false;
    }
  }

  function release(): void {
    if (isHeld()) fs.rmSync(`${folder}/${mine}`, { force: true });
    socket?.close();
    socket = undefined;
    try {
      fs.rmdirSync(folder);
    } catch {
      // The folder is not empty, because another process has put its name in it.
    }
  }

  async function removeDeadOwners(): Promise<void> {
    const listening = await socket?.findOther();
    const names = fs.readdirSync(folder).filter((name) => name !== mine);
    for (const name of names) {
      const [, pid, startTime] = NAME.exec(name) ?? [];
      if (pid !== undefined && [startTime, 'alive'].includes(startTimeOf(Number(pid)))) throw inUse(`process ${pid}`);
    }
    if (listening !== undefined) throw inUse(`process ${listening} of another container`);
    for (const name of names)
      if (NAME.test(name) || name.startsWith(DRAFT)) fs.rmSync(`${folder}/${name}`, { force: true });
    if (!isHeld()) throw inUse('another process that is opening it');
  }

  fs.mkdirSync(folder, { recursive: true });
  if (fs.existsSync(`${folder}/${mine}`)) throw inUse(`process ${process.pid}`);
  fs.writeFileSync(`${folder}/${mine}`, token, { flag: 'wx' });
  try {
    socket = await listenIn(folder, token);
    await removeDeadOwners();
  } catch (error) {
    release();
    throw error;
  }
  return { draft: `${folder}/${DRAFT}.${token}`, isHeld, release };
}
