import type { ProfileName } from '@mwdk/core';
import { requestExamples, type RequestExample } from '@mwdk/core/openapi';
import { profileNamed, type Profile } from '@mwdk/core/registry';
import type { Command } from 'commander';
import { instantArgument, PROFILE_HELP, profileArgument } from '../arguments.ts';
import { columns } from '../columns.ts';
import { readableJson } from '../files/readable-json.ts';
import { UsageError, type Terminal } from '../terminal.ts';

interface ExampleFlags {
  profile?: ProfileName;
  now?: number;
  json?: boolean;
}

const simplified = (name: string) => name.toLowerCase().replace(/[^a-z]/g, '');

function examplesAt(profile: Profile, now: number): RequestExample[] {
  try {
    return requestExamples(profile, now);
  } catch (error) {
    throw error instanceof RangeError ? new UsageError("The examples' dates leave the years 1900 to 9999.") : error;
  }
}

/** An operation's name, such as `POST productOrder`, or a resource's, selects its first example. */
function find(examples: readonly RequestExample[], wanted: string): RequestExample {
  const found = examples.find(({ name, operation }) =>
    [name, operation, operation.split(' ')[1] ?? ''].map(simplified).includes(simplified(wanted)),
  );
  if (found) return found;
  throw new UsageError(`There is no example "${wanted}". Use one of: ${examples.map(({ name }) => name).join(', ')}.`);
}

function print(words: string[], flags: ExampleFlags, terminal: Terminal): void {
  const profile = profileNamed(flags.profile);
  const examples = examplesAt(profile, flags.now ?? Date.now());
  if (words.length > 0) return terminal.out(`${readableJson(find(examples, words.join(' ')).body)}\n`);
  if (flags.json) return terminal.out(`${readableJson(examples)}\n`);
  terminal.out(columns(examples.map(({ name, operation, summary }) => [name, operation, summary])));
}

export function addExample(program: Command, terminal: Terminal): void {
  program
    .command('example')
    .description('print a valid request, or list the examples')
    .argument('[name...]', 'an example or an operation, such as order or "POST appointment"')
    .option('--profile <name>', PROFILE_HELP, profileArgument)
    .option('--now <iso>', 'the time at which the request will be sent (default: the current time)', instantArgument)
    .option('--json', 'print the list as JSON, with each body')
    .action((words: string[], flags: ExampleFlags) => print(words, flags, terminal));
}
