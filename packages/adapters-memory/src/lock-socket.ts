// A process id means nothing in another container. So on Linux the owner of a lock also listens on a Unix socket in
// the lock's folder. The kernel accepts a connection to it for exactly as long as the owner lives, even a paused one.

const NAME = /^(\d+)-\w+\.sock$/;

export interface LockSocket {
  /** Returns the id, in its own container, of another live process with a socket here. Dead ones' sockets are removed. */
  findOther(): Promise<string | undefined>;
  close(): void;
}

const isListening = (path: string) =>
  new Promise<boolean>((resolve) => {
    const socket = process.getBuiltinModule('node:net').connect(path, () => (socket.destroy(), resolve(true)));
    // Any other error, such as a full backlog, does not show that the owner is dead.
    socket.on('error', ({ code }: NodeJS.ErrnoException) => resolve(code !== 'ECONNREFUSED' && code !== 'ENOENT'));
  });

/** Returns undefined outside Linux, and on a file system that cannot hold a socket. */
export async function listenIn(folder: string, token: string): Promise<LockSocket | undefined> {
  if (process.platform !== 'linux') return undefined;
  const fs = process.getBuiltinModule('node:fs');
  const mine = `${process.pid}-${token}.sock`;
  // A socket's path has at most 107 bytes, so the folder is named by its descriptor.
  const descriptor = fs.openSync(folder, 'r');
  const pathOf = (name: string) => `/proc/self/fd/${descriptor}/${name}`;
  const server = process.getBuiltinModule('node:net').createServer((socket) => socket.destroy());
  try {
    // `writableAll` lets a container with another user connect, and `exclusive` keeps a cluster's worker the owner.
    const options = { path: pathOf(mine), writableAll: true, exclusive: true };
    await new Promise<void>((resolve, reject) => server.on('error', reject).listen(options, resolve).unref());
  } catch {
    return void fs.closeSync(descriptor);
  }

  return {
    async findOther() {
      for (const name of fs.readdirSync(folder)) {
        const pid = NAME.exec(name)?.[1];
        if (name === mine || pid === undefined) continue;
        if (await isListening(pathOf(name))) return pid;
        fs.rmSync(pathOf(name), { force: true });
      }
      return undefined;
    },
    close() {
      // This also removes the socket's file.
      server.close();
      fs.closeSync(descriptor);
    },
  };
}
