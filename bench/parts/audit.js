import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { atMost, compare } from '../figures.js';
import { launchWorker, pathOf } from '../processes.js';
import { mediansInTurns } from '../timing.js';

const PRINT_CPU_TIME = `data:text/javascript,process.on('exit', () => console.error(JSON.stringify(process.cpuUsage())))`;

/** Returns the milliseconds of CPU time that `mwdk audit` takes in a 512 MB heap. */
async function cpuTimeOf(file, exchanges) {
  const args = [
    '--max-old-space-size=512',
    '--import',
    PRINT_CPU_TIME,
    pathOf('../dist/bin.js'),
    'audit',
    '--json',
    file,
  ];
  const [out, err] = await new Promise((resolve) =>
    execFile(process.execPath, args, (_, ...printed) => resolve(printed)),
  );
  assert(out, err);
  const { judged, findings } = JSON.parse(out);
  assert.equal(judged, exchanges);
  assert.deepEqual(
    findings.filter(({ about }) => about === 'service'),
    [],
  );
  const { user, system } = JSON.parse(err);
  return (user + system) / 1000;
}

/** Returns the same traffic for other resources, events and flats. The sixth digit of a simulator's id is always 0. */
const copyOf = (traffic, copy) =>
  traffic
    .replace(/\b([3-9]\d{4})0(\d{6})\b/g, `$1${copy}$2`)
    .replace(/(eventId\\":\\")./g, `$1${copy}`)
    .replace(/\b11937\b/g, `2000${copy}`);

export async function measure() {
  const folder = mkdtempSync(join(tmpdir(), 'mwdk-bench-'));
  const [start, small, large] = ['start', 'small', 'large'].map((name) => join(folder, name));
  try {
    const worker = launchWorker('audit');
    await worker.ask({ file: small, exchanges: 10_000 }).finally(worker.stop);
    const traffic = readFileSync(small, 'utf8');
    writeFileSync(start, traffic.slice(0, traffic.indexOf('\n')));
    for (let copy = 0; copy < 10; copy++) appendFileSync(large, copyOf(traffic, copy));
    const times = await mediansInTurns(
      {
        start: () => cpuTimeOf(start, 1),
        small: () => cpuTimeOf(small, 10_000),
        large: () => cpuTimeOf(large, 100_000),
      },
      { rounds: 3, warmUp: 0 },
    );
    const [ours, theirs] = [times.large - times.start, times.small - times.start];
    return [compare('an audit of 100,000 exchanges', ours, 'one of 10,000', theirs, { target: atMost(12) })];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
