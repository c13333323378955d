import type { Command } from 'commander';
import { instantArgument } from '../arguments.ts';
import type { Terminal } from '../terminal.ts';

export function addDemo(program: Command, terminal: Terminal): void {
  program
    .command('demo')
    .description('simulate one order from qualification to completion, and print the timeline')
    .option('--now <iso>', 'the start time (default: the current time)', instantArgument)
    .action(async ({ now = Date.now() }: { now?: number }) => {
      // Loaded here, so that the other commands start without the test kit and date-fns's formats.
      const { demo } = await import('../demo/timeline.ts');
      await demo(now, terminal);
    });
}
