import { execFileSync } from 'node:child_process';
import { compare, under } from '../figures.js';
import { pathOf } from '../processes.js';
import { mediansInTurns } from '../timing.js';

/** Each import has a new process, which does nothing else. Node's own start is not counted. */
const importing = (name) => () => {
  const program = `
    const start = performance.now();
    await import('${name}');
    const millis = performance.now() - start;
    process.stdout.write(String(millis));`;
  const args = ['--input-type=module', '--eval', program];
  return Number(execFileSync(process.execPath, args, { cwd: pathOf('..'), encoding: 'utf8' }));
};

export async function measure() {
  const { ours, theirs } = await mediansInTurns(
    { ours: importing('mwdk'), theirs: importing('date-holidays') },
    { rounds: 15 },
  );
  return [compare('importing `mwdk`', ours, 'importing `date-holidays` alone', theirs, { target: under(1) })];
}
