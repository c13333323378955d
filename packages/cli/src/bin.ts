#!/usr/bin/env node
import { run } from './program.ts';
import { withStatusLine } from './status-line.ts';

// A reader that stops early, such as `head`, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});

process.exitCode = await run(process.argv.slice(2), withStatusLine(process.stdout, process.stderr));
