import type { Command } from 'commander';
import { instantArgument } from '../arguments.ts';
import type { Terminal } from '../terminal.ts';

export function addDemo(program: Command, terminal: Terminal): void {
  program
    .command('demo')
    .description('take one order through its whole life and print the timeline')
    .option('--now <iso>', 'start at this time instead of the present', instantArgument)
    .action(async ({ now = Date.now() }: { now?: number }) => {
      // Loaded here, so that the other commands start without the test kit and date-fns's formats.
      const { demo } = await import('../demo/timeline.ts');
      await demo(now, terminal);
    });
}
