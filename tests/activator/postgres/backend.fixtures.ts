import { fork } from 'node:child_process';
import { once } from 'node:events';
import { onTestFinished } from 'vitest';
import { scriptOf } from '../../child.fixtures.ts';

/** Starts the example backend in a child process. `work` returns its report, or undefined if the process has died. */
export async function startBackend(settings, onMessage) {
  const script = scriptOf('tests/activator/postgres/backend-process.fixtures.ts');
  const child = fork(script, [JSON.stringify(settings)], { execArgv: [] });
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
