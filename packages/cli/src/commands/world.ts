import { defaultWorld, importLines, type World } from '@mwdk/core';
import { checkProducts } from '@mwdk/core/registry';
import type { Command } from 'commander';
import { writeFile } from 'node:fs/promises';
import { readSettings } from '../files/json-file.ts';
import { cannotWrite } from '../files/read.ts';
import { readableJson } from '../files/readable-json.ts';
import { readWorld } from '../files/world-file.ts';
import { printable, UsageError, type Terminal } from '../terminal.ts';

/** Leaves out the parts that are the built-in ones, and are seldom edited. */
function shortForm(world: World): Partial<World> {
  const { operators, buildings, unlistedBuilding, lines, catalog, documentSpecifications } = world;
  return {
    operators,
    buildings,
    unlistedBuilding,
    lines,
    ...(catalog !== defaultWorld.catalog && { catalog }),
    ...(documentSpecifications !== defaultWorld.documentSpecifications && { documentSpecifications }),
  };
}

/** `advice` is printed after a file is written. */
async function write(world: Partial<World>, path: string, force: boolean, advice: string, terminal: Terminal) {
  const text = `${readableJson(world)}\n`;
  if (path === '-') return terminal.out(text);
  await writeFile(path, text, { flag: force ? 'w' : 'wx' }).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'EEXIST') throw cannotWrite(path, error);
    throw new UsageError(`Cannot write ${path}: it exists already. Name another file, or add --force to replace it.`);
  });
  terminal.out(printable(`Wrote ${path}. ${advice}: mwdk serve --world ${path}\n`));
}

const init = (path: string, { full, force }: { full?: true; force?: true }, terminal: Terminal): Promise<void> =>
  write(full ? defaultWorld : shortForm(defaultWorld), path, force ?? false, 'Edit it, then run', terminal);

interface ImportFlags {
  world?: string;
  out: string;
  force?: true;
}

async function importProducts(paths: string[], flags: ImportFlags, terminal: Terminal): Promise<void> {
  const into = flags.world === undefined ? defaultWorld : await readWorld(flags.world);
  const files = [];
  for (const path of paths) files.push(await readSettings(path, checkProducts));
  let world: World;
  try {
    world = importLines(files.flat(), into);
  } catch (error) {
    throw error instanceof TypeError ? new UsageError(error.message) : error;
  }
  const before = new Set(into.lines);
  const count = world.lines.filter((line) => !before.has(line)).length;
  if (count === 0)
    throw new UsageError(`There is no active ACCESS product in ${paths.join(', ')}, so no line to import.`);
  await write(shortForm(world), flags.out, flags.force ?? false, `Lines imported: ${count}. Run`, terminal);
}

async function check(path: string, terminal: Terminal): Promise<void> {
  const { operators, buildings, lines, catalog } = await readWorld(path);
  const parts = Object.entries({ operators, buildings, lines, offerings: catalog.offerings });
  terminal.out(printable(`${path} is valid. ${parts.map(([name, { length }]) => `${name}: ${length}`).join(', ')}\n`));
}

export function addWorld(program: Command, terminal: Terminal): void {
  const world = program
    .command('world')
    .description("create or check a world file, which holds the simulator's operators, buildings and lines");
  world
    .command('init')
    .description("write the default world's operators, buildings and lines to a file that you can edit")
    .argument('[file]', 'the file to write; - is standard output', 'world.json')
    .option('--full', 'also write the built-in catalog and document types')
    .option('--force', 'replace the file if it exists')
    .action((path: string, options: Parameters<typeof init>[1]) => init(path, options, terminal));
  world
    .command('import')
    .description('write a world with installed lines, made from products as the inventory returns them')
    .argument('<files...>', 'JSON files, each with a product or a list of products; - is standard input')
    .option('--world <file>', 'the world to add the lines to (default: the default world)')
    .option('--out <file>', 'where to write the new world; - is standard output', '-')
    .option('--force', 'replace the output file if it exists')
    .action((paths: string[], flags: ImportFlags) => importProducts(paths, flags, terminal));
  world
    .command('check')
    .description('report each mistake in a world file, with its line and column')
    .argument('[file]', 'the file to check; - is standard input', 'world.json')
    .action((path: string) => check(path, terminal));
}
