import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { atMost, compare } from '../figures.js';
import { launchWorker, pathOf } from '../processes.js';
import { mediansInTurns } from '../timing.js';

const SIZES = { start: 1, small: 10_000, large: 100_000 };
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

export async function measure() {
  const folder = mkdtempSync(join(tmpdir(), 'mwdk-bench-'));
  try {
    const audits = {};
    for (const [name, exchanges] of Object.entries(SIZES)) {
      const [file, worker] = [join(folder, name), launchWorker('audit')];
      await worker.ask({ file, exchanges }).finally(worker.stop);
      audits[name] = () => cpuTimeOf(file, exchanges);
    }
    const { start, small, large } = await mediansInTurns(audits, { rounds: 3, warmUp: 0 });
    const target = atMost(12);
    return [compare('an audit of 100,000 exchanges', large - start, 'one of 10,000', small - start, { target })];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
