import { run } from '@mwdk/cli/program.ts';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

/** Runs the command in this process. */
export async function mwdk(...args) {
  const printed = { out: '', err: '' };
  const code = await run(args, { out: (text) => (printed.out += text), err: (text) => (printed.err += text) });
  return { ...printed, code };
}

/** Writes text, bytes or else JSON to a file that lasts for one test, and gives its path. */
export function saved(content, name = 'request.json') {
  const folder = mkdtempSync(join(tmpdir(), 'mwdk-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const raw = typeof content === 'string' || content instanceof Uint8Array;
  writeFileSync(join(folder, name), raw ? content : JSON.stringify(content, undefined, 2));
  return join(folder, name);
}
