import { fork } from 'node:child_process';
import { once } from 'node:events';
import { onTestFinished } from 'vitest';

/** Starts the example backend in a child process. `work` returns its report, or undefined if the process has died. */
export async function startBackend(settings, onMessage) {
  const script = new URL('backend-process.fixtures.ts', import.meta.url);
  const child = fork(script, [JSON.stringify(settings)], { execArgv: ['--import', 'tsx'] });
  const ended = once(child, 'exit').then(([code, signal]) => signal ?? code);
  onTestFinished(() => (child.kill('SIGKILL'), ended.then(() => undefined)));
  let resolve;
  child.on('message', (message) => (message.done ? resolve(message.done) : onMessage(message)));
  const done = () => Promise.race([new Promise((next) => (resolve = next)), ended.then(() => undefined)]);
  const { port } = await done();
  return {
    port,
    ended,
    work: (round) => (child.send(round, () => undefined), done()),
    stop: () => (child.disconnect(), ended),
  };
}
