import type { Lifecycle } from '@mwdk/core/lifecycle';
import { quote } from '@mwdk/core/wire';
import { Option, type Command } from 'commander';
import { columns } from '../columns.ts';
import { UsageError, type Terminal } from '../terminal.ts';

const writers = {
  mermaid: async (lifecycle: Lifecycle) => (await import('@mwdk/inspector/chart/mermaid.ts')).mermaidOf(lifecycle),
  svg: async (lifecycle: Lifecycle) => (await import('@mwdk/inspector/chart/drawing.ts')).svgOf(lifecycle),
  json: async ({ machine }: Lifecycle) => `${JSON.stringify(machine.config, undefined, 2)}\n`,
};

async function diagram(name: string | undefined, format: keyof typeof writers): Promise<string> {
  const all: Lifecycle[] = Object.values((await import('@mwdk/core/registry')).lifecycles);
  const found = all.find((each) => each.name.toLowerCase() === name?.toLowerCase());
  if (found) return writers[format](found);
  const rows = all.map((each) => [each.name, each.machine.config.description ?? '']);
  const list = columns(rows, '  ');
  if (name === undefined) return list;
  throw new UsageError(`There is no lifecycle ${quote(name)}. Use one of:\n${list.trimEnd()}`);
}

export function addDiagram(program: Command, terminal: Terminal): void {
  program
    .command('diagram')
    .description("print a lifecycle's state chart")
    .argument('[name]', 'a lifecycle, such as productOrder; without it, the names are listed')
    .addOption(
      new Option('--format <format>', "json is the machine's XState configuration, for Stately's editor")
        .choices(Object.keys(writers))
        .default('mermaid'),
    )
    .action(async (name: string | undefined, { format }: { format: keyof typeof writers }) =>
      terminal.out(await diagram(name, format)),
    );
}
