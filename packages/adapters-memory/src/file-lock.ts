// Node has no flock. Instead, a process creates a file with its own name in FILE.lock/, and only then looks for other
// names. If two start together, at least one sees the other, so they never both hold the lock.
import { StorageError } from '@mwdk/core';

const NAME = /^(\d+)-(\w+)$/;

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

/** Locks the file for this process, and returns a function that unlocks it. A dead process's lock is removed. */
export function lockFile(path: string): () => void {
  const fs = process.getBuiltinModule('node:fs');
  const folder = `${path}.lock`;
  const mine = `${process.pid}-${startTimeOf(process.pid)}`;
  const inUse = (pid: string | number) =>
    new StorageError(`${path} is in use by process ${pid}. Stop that one, or use another file.`);

  function release(): void {
    fs.rmSync(`${folder}/${mine}`, { force: true });
    try {
      fs.rmdirSync(folder);
    } catch {
      // The folder is not empty, because another process has put its name in it.
    }
  }

  fs.mkdirSync(folder, { recursive: true });
  if (fs.existsSync(`${folder}/${mine}`)) throw inUse(process.pid);
  fs.writeFileSync(`${folder}/${mine}`, '', { flag: 'wx' });
  for (const name of fs.readdirSync(folder)) {
    const [, pid, startTime] = NAME.exec(name) ?? [];
    if (name === mine || pid === undefined) continue;
    const found = startTimeOf(Number(pid));
    if (found === startTime || found === 'alive') {
      release();
      throw inUse(pid);
    }
    fs.rmSync(`${folder}/${name}`, { force: true });
  }
  return release;
}
