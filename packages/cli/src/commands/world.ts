import { defaultWorld } from '@mwdk/core';
import type { Command } from 'commander';
import { writeFile } from 'node:fs/promises';
import { readableJson } from '../files/readable-json.ts';
import { readWorld } from '../files/world-file.ts';
import { printable, UsageError, type Terminal } from '../terminal.ts';

const CAUSES: Record<string, string> = {
  EEXIST: 'it exists already. Name another file, or add --force to replace it',
  ENOENT: 'its folder does not exist',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

async function init(path: string, { full, force }: { full?: true; force?: true }, terminal: Terminal): Promise<void> {
  const { operators, buildings, lines } = defaultWorld;
  const text = `${readableJson(full ? defaultWorld : { operators, buildings, lines })}\n`;
  if (path === '-') return terminal.out(text);
  await writeFile(path, text, { flag: force ? 'w' : 'wx' }).catch(({ code = '', message }: NodeJS.ErrnoException) => {
    throw new UsageError(`Cannot write ${path}: ${CAUSES[code] ?? message}.`);
  });
  terminal.out(printable(`Wrote ${path}. Edit it, then run: mwdk serve --world ${path}\n`));
}

async function check(path: string, terminal: Terminal): Promise<void> {
  const { operators, buildings, lines, catalog } = await readWorld(path);
  const parts = Object.entries({ operators, buildings, lines, offerings: catalog.offerings });
  terminal.out(printable(`${path} is valid. ${parts.map(([name, { length }]) => `${name}: ${length}`).join(', ')}\n`));
}

export function addWorld(program: Command, terminal: Terminal): void {
  const world = program.command('world').description('write or check a world file');
  world
    .command('init')
    .description("write the default world's operators, buildings and lines to a file, to edit")
    .argument('[file]', '- is standard output', 'world.json')
    .option('--full', 'add the catalog and the document types, which are otherwise the built-in ones')
    .option('--force', 'replace the file if it exists')
    .action((path: string, options: Parameters<typeof init>[1]) => init(path, options, terminal));
  world
    .command('check')
    .description('report each mistake in a world file, with its place')
    .argument('[file]', '- is standard input', 'world.json')
    .action((path: string) => check(path, terminal));
}
