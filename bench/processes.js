import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

const LONGEST_LIFE_MS = 10 * 60_000;
const running = new Set();

process.on('exit', () => running.forEach((child) => child.kill('SIGKILL')));
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(130));

/** A path from the benchmark's folder. */
export const pathOf = (file) => fileURLToPath(new URL(file, import.meta.url));

/** Starts a process that ends with the benchmark at the latest. With `ipc`, it answers `ask` with one message. */
export function launch(command, args, { env, ipc = false } = {}) {
  const child = spawn(command, args, {
    env: { ...process.env, ...env },
    stdio: ['ignore', 'ignore', 'pipe', ...(ipc ? ['ipc'] : [])],
    timeout: LONGEST_LIFE_MS,
    killSignal: 'SIGKILL',
  });
  running.add(child);
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr = (stderr + chunk).slice(-2000)));
  const ended = once(child, 'close')
    .then(([code, signal]) => `it ended with ${code ?? signal}: ${stderr.trim()}`)
    .catch((error) => error.message)
    .finally(() => running.delete(child));
  const unlessEnded = (work) => Promise.race([work, ended.then((cause) => Promise.reject(new Error(cause)))]);
  return {
    pid: child.pid,
    unlessEnded,
    async ask(message) {
      child.send(message);
      return (await unlessEnded(once(child, 'message')))[0];
    },
    stop: () => (child.kill('SIGKILL'), ended),
  };
}

/** One of workers/, in a process of its own, so that it collects nobody else's garbage. */
export const launchWorker = (name) =>
  launch(process.execPath, ['--expose-gc', '--max-old-space-size=4096', pathOf(`workers/${name}.js`)], { ipc: true });

/** In a worker: answers each message with what `work` returns. */
export const answerWith = (work) => process.on('message', async (message) => process.send(await work(message)));

/** The bytes that this process holds after a collection. Needs `--expose-gc`. */
export function liveBytes() {
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}
