// Lets `npm start` and `npm test` work on a fresh clone. It runs before anything is installed, so it is plain JavaScript.
import { execSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const changedAt = (path) => (existsSync(path) ? statSync(path).mtimeMs : 0);
const run = (command) => execSync(command, { stdio: ['ignore', process.stderr, process.stderr] });

// Installing also builds, through `prepare`.
if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json')) run('npm ci --include=dev');

if (process.argv.includes('--build')) {
  const built = changedAt('dist/bin.js');
  const sources = readdirSync('packages', { recursive: true }).map((path) => join('packages', path));
  if (sources.some((path) => changedAt(path) > built)) run('npm run build');
}
