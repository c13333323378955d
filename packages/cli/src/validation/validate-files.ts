import { validate, type ValidateOptions, type Verdict } from '@mwdk/core';
import { CustomRuleError, profileNamed } from '@mwdk/core/registry';
import { nameOf, type Operation } from '@mwdk/core/rulebook';
import { currentIn } from '../files/facts-file.ts';
import { readJson, type JsonFile } from '../files/json-file.ts';
import { printable, UsageError, type Terminal } from '../terminal.ts';
import { operationCalled, operationOf } from './operation.ts';
import { optionsOf, type ValidateFlags } from './options.ts';
import { report } from './report.ts';

const fails = ({ valid, rejections, undecided, warnings }: Verdict, strict = false) =>
  !valid || rejections.length > 0 || (strict && undecided.length + warnings.length > 0);

function verdictOn(operation: Operation, file: JsonFile | undefined, options: ValidateOptions): Verdict {
  try {
    return validate(nameOf(operation), file?.value, options);
  } catch (error) {
    throw error instanceof CustomRuleError ? new UsageError(`${file ? `${file.path}: ` : ''}${error.message}`) : error;
  }
}

/** One file that cannot be read does not stop the others. The exit code is the worst of them all. */
export async function validateFiles(paths: readonly string[], flags: ValidateFlags, terminal: Terminal): Promise<void> {
  const profile = profileNamed(flags.profile);
  const named = flags.as === undefined ? undefined : operationCalled(flags.as, flags.current !== undefined, profile);
  const options = await optionsOf(flags);
  const current = flags.current === undefined ? undefined : await readJson(flags.current);
  const printJson = (value: unknown) => terminal.out(printable(`${JSON.stringify(value, undefined, 2)}\n`));

  async function judge(operation: Operation, file?: JsonFile): Promise<Verdict> {
    const changed = current && (await currentIn(current, operation.resource, profile));
    const verdict = verdictOn(operation, file, { ...options, current: changed });
    if (fails(verdict, flags.strict)) terminal.exitCode ||= 1;
    if (!flags.json) terminal.out(printable(report(nameOf(operation), verdict, file)));
    else if (paths.length <= 1) printJson(verdict);
    return verdict;
  }

  if (paths.length === 0) {
    if (!named || named.request) throw new UsageError('Name the JSON files to check, or - for standard input.');
    await judge(named);
  }
  const results = [];
  for (const path of paths) {
    try {
      const file = await readJson(path);
      const operation = named ?? operationOf(file, current?.value, profile);
      results.push({ file: path, operation: nameOf(operation), ...(await judge(operation, file)) });
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      terminal.err(`error: ${printable(error.message)}\n`);
      terminal.exitCode = 2;
      results.push({ file: path, error: error.message });
    }
  }
  if (flags.json && paths.length > 1) printJson(results);
}
