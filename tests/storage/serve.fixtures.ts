// `mwdk serve` as a real child process, on loopback.
import { createClient } from 'mwdk/http';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { onTestFinished } from 'vitest';
import { mwdkScript } from '../child.fixtures.ts';

export const START = '2026-12-22T09:00:00+01:00';

/** Resolves once the server listens, as a kit for journey.fixtures.ts, or once it has ended, with no `url`. */
export async function serve(args, { token = undefined } = {}) {
  const child = spawn(process.execPath, [mwdkScript(), 'serve', '--port', '0', ...args], {
    env: { ...process.env, MWDK_TOKEN: token },
  });
  let [out, err] = ['', ''];
  child.stderr.on('data', (text) => (err += text));
  const ended = once(child, 'close').then(([code]) => ({ code, err }));
  const stop = (signal) => (child.kill(signal), ended);
  onTestFinished(() => stop('SIGKILL').then(() => undefined));

  const url = await new Promise((resolve) => {
    child.stdout.on('data', (text) => (out += text).endsWith('\n') && resolve(/^listening on (\S+)/.exec(out)?.[1]));
    void ended.then(() => resolve(undefined));
  });

  async function control(method, path, body = undefined) {
    const response = await fetch(`${url}/_sim${path}`, { method, body: JSON.stringify(body) });
    if (!response.ok) throw new Error(`${response.status} ${await response.text()}`);
    return response.json();
  }
  const clientFor = (operator) => createClient({ baseUrl: url, operator });
  return {
    url,
    ended,
    stop,
    control,
    clientFor,
    client: url && clientFor('4'),
    fetch: (path, init) => fetch(new URL(path, url), init),
    simulator: {
      now: async () => (await control('GET', '/clock')).now,
      advance: async (move) => (await control('POST', '/clock', move)).now,
      notifications: (operator) => control('GET', `/notifications?operator=${operator}`),
    },
  };
}
