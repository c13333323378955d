import { run } from '@mwdk/cli/src/program.ts';
import { writeFileSync } from 'node:fs';
import { scratchFile } from '../scratch.fixtures.ts';

/** Runs the command in this process. */
export async function mwdk(...args) {
  const printed = { out: '', err: '' };
  const code = await run(args, {
    out: (text) => (printed.out += Buffer.from(text)),
    err: (text) => (printed.err += text),
  });
  return { ...printed, code };
}

/** Writes text, bytes or else JSON to a file that lasts for one test, and gives its path. */
export function saved(content, name = 'request.json') {
  const path = scratchFile(name);
  const raw = typeof content === 'string' || content instanceof Uint8Array;
  writeFileSync(path, raw ? content : JSON.stringify(content, undefined, 2));
  return path;
}
