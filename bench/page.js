// Writes the results into docs/reference/performance.md, between its two markers.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, machine, totalmem, type } from 'node:os';
import { manifestIn, peers } from './peers.js';
import { pathOf } from './processes.js';

const RESULTS = /(?<=<!-- results -->\n)[^]*(?=<!-- \/results -->)/;

/** `load` is the system's load average before the run. */
export function circumstances(load) {
  const java = /version "([^"]+)"/.exec(spawnSync('java', ['-version'], { encoding: 'utf8' }).stderr)?.[1];
  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
  return [
    `- Run: ${new Date().toISOString().slice(0, 10)}, mwdk ${manifestIn('..').version}, load average ${load.toFixed(1)} at the start.`,
    `- Machine: ${cpus()[0]?.model}, ${availableParallelism()} cores, ${memory}, ${type()} ${machine()}.`,
    `- Runtimes: Node ${process.versions.node}, ${java ? `Java ${java}` : 'no Java'}.`,
    `- Peers: ${peers.map(([name, version]) => `\`${name}\` ${version}`).join(', ')}.`,
  ].join('\n');
}

export function writeResults(results) {
  const file = pathOf('../docs/reference/performance.md');
  const page = readFileSync(file, 'utf8');
  assert.match(page, RESULTS, 'docs/reference/performance.md has lost its markers.');
  writeFileSync(
    file,
    page.replace(RESULTS, () => `\n${results}\n\n`),
  );
}
