import { Command, CommanderError } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import { addAudit } from './commands/audit.ts';
import { addBatch } from './commands/batch.ts';
import { addCalendar } from './commands/calendar.ts';
import { addCatalog } from './commands/catalog.ts';
import { addDemo } from './commands/demo.ts';
import { addDiagram } from './commands/diagram.ts';
import { addExample } from './commands/example.ts';
import { addExplain } from './commands/explain.ts';
import { addServe } from './commands/serve.ts';
import { addValidate } from './commands/validate.ts';
import { addWorld } from './commands/world.ts';
import { printable, UsageError, type Terminal } from './terminal.ts';

const commands = [
  addDemo,
  addServe,
  addWorld,
  addExample,
  addCatalog,
  addValidate,
  addAudit,
  addExplain,
  addDiagram,
  addCalendar,
  addBatch,
];

/** Commander quotes an argument that it refuses, and that may be a URL with a password. */
const withoutCredentials = (text: string) => text.replace(/:\/\/.*@/g, '://***@');

/** Runs the `mwdk` command, and returns its exit code. */
export async function run(args: readonly string[], streams: Omit<Terminal, 'exitCode'>): Promise<number> {
  const terminal: Terminal = { ...streams, exitCode: 0 };
  const program = new Command('mwdk')
    .description(manifest.description)
    .version(manifest.version)
    .configureOutput({
      writeOut: terminal.out,
      writeErr: terminal.err,
      outputError: (text, write) => write(withoutCredentials(text)),
    })
    .showHelpAfterError('Add --help to see the usage.')
    .addHelpText('after', '\nThe manual is in the package: node_modules/mwdk/docs/README.md')
    .exitOverride();
  for (const add of commands) add(program, terminal);
  try {
    await program.parseAsync(args, { from: 'user' });
    return terminal.exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    if (!(error instanceof UsageError)) throw error;
    terminal.err(`error: ${printable(error.message)}\n`);
    return 2;
  }
}
