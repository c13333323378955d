import { InvalidArgumentError, type Command } from 'commander';
import { instantArgument, PROFILE_HELP, profileArgument } from '../arguments.ts';
import type { Terminal } from '../terminal.ts';
import type { ValidateFlags } from '../validation/options.ts';

/** Gathers a flag that may be repeated. */
type Pairs = [name: string, value: string][];

const pairs =
  (separator: string, example: string) =>
  (pair: string, earlier: Pairs = []): Pairs => {
    const at = pair.indexOf(separator);
    if (at < 1) throw new InvalidArgumentError(`Write it as ${example}.`);
    return [...earlier, [pair.slice(0, at).trim(), pair.slice(at + 1).trim()]];
  };

const nowArgument = (value: string) => (value === 'now' ? Date.now() : instantArgument(value));

export function addValidate(program: Command, terminal: Terminal): void {
  program
    .command('validate')
    .description('say what the service would do with a request, without sending it')
    .argument('[file...]', 'request bodies, as JSON; - is standard input')
    .option('--as <operation>', 'such as "POST productOrder"; by default it is told from @type')
    .option('--profile <name>', PROFILE_HELP, profileArgument)
    .option('--json', "print validate()'s result")
    .option('--strict', 'fail on warnings and undecided rules too')
    .option('--sender <id>', 'your operator id: the TMF_REQUEST_SENDER header')
    .option('--now <iso>', 'when the request is sent; "now" reads the clock', nowArgument)
    .option('--world <file>', 'operators, buildings, lines and catalog; "default" is the simulator\'s')
    .option('--facts <file>', 'lists of qualifications, appointments, orders and the like')
    .option('--catalog <file>', 'a catalog, in place of the built-in one')
    .option('--policy <file>', 'windows, limits and levels of rules that differ from the defaults')
    .option('--rules <file>', 'a JavaScript module that exports a list of your own rules')
    .option('--current <file>', 'the resource that a PATCH changes')
    .option('--file <file>', 'the file part of a multipart request')
    .option('--file-type <type>', "that part's Content-Type")
    .option('--query <name=value>', 'a query parameter; may be repeated', pairs('=', 'name=value'))
    .option('--header <name: value>', 'a header; may be repeated', pairs(':', '"Name: value"'))
    .addHelpText('after', '\nExits with 0 if all is valid, 1 on a violation or a rejection, 2 if a file is unreadable.')
    .action(async (paths: string[], flags: ValidateFlags) => {
      const { validateFiles } = await import('../validation/validate-files.ts');
      await validateFiles(paths, flags, terminal);
    });
}
