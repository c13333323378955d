import assert from 'node:assert/strict';
import { Pool } from 'undici';
import { OPERATOR, PATHS } from './requests.js';

const CONNECTIONS = 8;
const LONGEST_ANSWER_MS = 30_000;
const LONGEST_LOOP_MS = 120_000;

/** Kept-alive connections to a server that the benchmark started. Any status but the expected one throws. */
export function connectTo({ url }) {
  const timeouts = { headersTimeout: LONGEST_ANSWER_MS, bodyTimeout: LONGEST_ANSWER_MS };
  const pool = new Pool(url, { connections: CONNECTIONS, ...timeouts });

  async function send(status, method, path, body, more) {
    const type = method === 'PATCH' ? 'application/merge-patch+json' : 'application/json';
    const headers = { TMF_REQUEST_SENDER: OPERATOR, 'Content-Type': `${type}; charset=UTF-8`, ...more };
    const answer = await pool.request({ method, path, headers, body });
    const bytes = Buffer.from(await answer.body.arrayBuffer());
    if (answer.statusCode !== status)
      assert.fail(`${method} ${path} gave ${answer.statusCode}, not ${status}: ${bytes.subarray(0, 500)}`);
    return { headers: answer.headers, json: () => JSON.parse(bytes) };
  }

  const post = async (resource, body) =>
    (await send(resource === 'productOrder' ? 202 : 201, 'POST', PATHS[resource], JSON.stringify(body))).json();
  return { send, post };
}

/** Calls `request` with each index below `count`, on every connection at once. Returns the calls per second. */
export async function flood(count, request) {
  const start = performance.now();
  let next = 0;
  const lane = async () => {
    while (next < count) {
      assert(performance.now() - start < LONGEST_LOOP_MS, `${count} requests did not end in time`);
      await request(next++);
    }
  };
  await Promise.all(Array.from({ length: CONNECTIONS }, lane));
  return count / ((performance.now() - start) / 1000);
}
