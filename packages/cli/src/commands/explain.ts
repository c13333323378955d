import type { Command } from 'commander';
import { printable, type Terminal } from '../terminal.ts';

export function addExplain(program: Command, terminal: Terminal): void {
  program
    .command('explain')
    .description('explain a validator, a code, a state or a Polish message in English')
    .argument(
      '<what...>',
      "a validator's name, a code such as 1011 or 422/103, a state such as pending.rtn, or a message from a log",
    )
    .action(async (words: string[]) => {
      const { explain } = await import('../explanation/explain.ts');
      const { found, text } = explain(words.join(' '));
      terminal[found ? 'out' : 'err'](`${printable(text)}\n`);
      if (!found) terminal.exitCode = 1;
    });
}
