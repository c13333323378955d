import { InvalidArgumentError, type Command } from 'commander';
import { CATALOG_HELP, instantArgument, POLICY_HELP, PROFILE_HELP, profileArgument, RULES_HELP } from '../arguments.ts';
import type { Terminal } from '../terminal.ts';
import type { ValidateFlags } from '../validation/options.ts';

type Pairs = [name: string, value: string][];

/** Returns the parser of a flag that may be repeated. */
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
    .description('check a request against the rules of the service, without sending it')
    .argument('[file...]', 'request bodies, as JSON; - is standard input')
    .option('--as <operation>', 'the operation, such as "POST productOrder" (default: inferred from @type)')
    .option('--profile <name>', PROFILE_HELP, profileArgument)
    .option('--json', 'print the result of validate() as JSON')
    .option('--strict', 'fail on warnings and undecided rules too')
    .option('--sender <id>', 'your operator id: the TMF_REQUEST_SENDER header')
    .option('--now <iso>', 'the time at which the request is sent; "now" is the current time', nowArgument)
    .option(
      '--world <file>',
      'a JSON file with operators, buildings, lines and a catalog; "default" is the built-in world',
    )
    .option(
      '--facts <file>',
      'a JSON file with lists of existing qualifications, appointments, orders and other resources',
    )
    .option('--catalog <file>', CATALOG_HELP)
    .option('--policy <file>', POLICY_HELP)
    .option('--rules <file>', RULES_HELP)
    .option('--current <file>', 'a JSON file with the resource that a PATCH changes')
    .option('--file <file>', 'the file part of a multipart request')
    .option('--file-type <type>', 'the Content-Type of the file part')
    .option('--query <name=value>', 'a query parameter; may be repeated', pairs('=', 'name=value'))
    .option('--header <name: value>', 'a header; may be repeated', pairs(':', '"Name: value"'))
    .addHelpText('after', '\nExit code: 0 valid, 1 a violation or a rejection, 2 a file is unreadable.')
    .action(async (paths: string[], flags: ValidateFlags) => {
      const { validateFiles } = await import('../validation/validate-files.ts');
      await validateFiles(paths, flags, terminal);
    });
}
