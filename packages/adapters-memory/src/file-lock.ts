// Node has no flock. Each process leaves its name in FILE.lock/ and then looks for others, so two cannot both win.
import { StorageError } from '@mwdk/core';

const NAME = /^(\d+)-(\w+)$/;

/** When a live process started, which tells it from a later one with its id. Only Linux says; elsewhere it is `alive`. */
function birthOf(pid: number): string | undefined {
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

/** Takes the file for this process, and gives the way to let it go. What a dead process left is swept away. */
export function lockFile(path: string): () => void {
  const fs = process.getBuiltinModule('node:fs');
  const folder = `${path}.lock`;
  const mine = `${process.pid}-${birthOf(process.pid)}`;
  const inUse = (pid: string | number) =>
    new StorageError(`${path} is in use by process ${pid}. Stop that one, or use another file.`);

  function release(): void {
    fs.rmSync(`${folder}/${mine}`, { force: true });
    try {
      fs.rmdirSync(folder);
    } catch {
      // Another process has its name there.
    }
  }

  fs.mkdirSync(folder, { recursive: true });
  if (fs.existsSync(`${folder}/${mine}`)) throw inUse(process.pid);
  fs.writeFileSync(`${folder}/${mine}`, '', { flag: 'wx' });
  for (const name of fs.readdirSync(folder)) {
    const [, pid, birth] = NAME.exec(name) ?? [];
    if (name === mine || pid === undefined) continue;
    const found = birthOf(Number(pid));
    if (found === birth || found === 'alive') {
      release();
      throw inUse(pid);
    }
    fs.rmSync(`${folder}/${name}`, { force: true });
  }
  return release;
}
