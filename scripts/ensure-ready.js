// Lets `npm start` and `npm test` work on a fresh clone. It runs before anything is installed, so it is plain JavaScript.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const changedAt = (path) => (existsSync(path) ? statSync(path).mtimeMs : 0);

/** Runs a command, and ends this process if it fails. The command's own output says why. */
function step(title, command) {
  console.error(title);
  const { status } = spawnSync(command, { shell: true, stdio: ['ignore', process.stderr, process.stderr] });
  if (status !== 0) process.exit(status ?? 1);
}

// No dependency needs its install script, and our own `prepare` would run the whole build.
if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json'))
  step('Installing the dependencies…', 'npm ci --include=dev --ignore-scripts --no-audit --no-fund');

if (process.argv.includes('--build')) {
  const built = changedAt('dist/bin.js');
  const sources = readdirSync('packages', { recursive: true }).map((path) => join('packages', path));
  if ([...sources, 'package-lock.json'].some((path) => changedAt(path) > built))
    step('Building…', 'node scripts/build.js --quick');
}
