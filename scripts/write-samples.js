// Writes each block of the given pages that names a file, as in ```js file=app.js, into the current folder.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

for (const page of process.argv.slice(2)) {
  const blocks = [...readFileSync(page, 'utf8').matchAll(/^```\w+ file=(\S+)\n([^]*?)^```$/gm)];
  if (blocks.length === 0) throw new Error(`${page} has no block that names a file.`);
  for (const [, file, code] of blocks) {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, code);
  }
}
