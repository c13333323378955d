import { defaultWorld, type Catalog } from '@mwdk/core';
import { Option, type Command } from 'commander';
import { CATALOG_HELP } from '../arguments.ts';
import { columns } from '../columns.ts';
import { readCatalog } from '../files/catalog-file.ts';
import { readableJson } from '../files/readable-json.ts';
import { readWorld } from '../files/world-file.ts';
import { oneLine, UsageError, type Terminal } from '../terminal.ts';

type Specification = Catalog['specifications'][number];

interface CatalogFlags {
  area?: string;
  world?: string;
  catalog?: string;
  json?: boolean;
}

function named<Entry extends { id: string }>(what: string, entries: readonly Entry[], wanted: string): Entry {
  const found = entries.find(({ id }) => id.toLowerCase() === wanted.toLowerCase());
  if (found) return found;
  throw new UsageError(`There is no ${what} "${wanted}". Use one of: ${entries.map(({ id }) => id).join(', ')}.`);
}

/** Returns the part of a catalog that is about one product, or is sold in one offer area. */
function select(catalog: Catalog, product: string | undefined, area: string | undefined): Catalog {
  const areaId = area === undefined ? undefined : named('offer area', catalog.categories, area).id;
  const wanted = product === undefined ? catalog.specifications : [named('product', catalog.specifications, product)];
  const offerings = catalog.offerings.filter(
    ({ specification, category = areaId }) =>
      wanted.some(({ id }) => id === specification) && (areaId === undefined || category === areaId),
  );
  const isSold = ({ id }: Specification) => offerings.some(({ specification }) => specification === id);
  const specifications = areaId === undefined || product !== undefined ? wanted : wanted.filter(isSold);
  return { ...catalog, specifications, offerings };
}

function characteristicRow({
  name,
  values,
  numeric,
  required,
  editable,
  validFor = {},
}: Specification['characteristics'][number]): string[] {
  const withPeriod = (value: string) => {
    const { startDateTime: from, endDateTime: until } = validFor[value] ?? {};
    return value + (from ? ` (from ${from.slice(0, 10)})` : '') + (until ? ` (until ${until.slice(0, 10)})` : '');
  };
  const marks = [required && 'required', editable && 'editable'].filter(Boolean).join(', ');
  return [name, marks, values?.map(withPeriod).join(', ') ?? (numeric ? 'a number' : 'any text')];
}

function describe(
  { id, type, reliesOn, lifecycleStatus, characteristics }: Specification,
  { offerings }: Catalog,
): string {
  const sold = offerings.filter(({ specification }) => specification === id).map((offering) => offering.id);
  const notes = [
    type,
    reliesOn.length > 0 && `relies on ${reliesOn.join(' or ')}`,
    lifecycleStatus && `its status is ${lifecycleStatus}, not Launched, so it cannot be ordered`,
  ];
  const heading = oneLine(`${id}: ${notes.filter(Boolean).join('; ')}`);
  return `${heading}\n${columns([...characteristics.map(characteristicRow), ['offerings', '', sold.join(', ') || 'none']], '  ')}`;
}

async function print(product: string | undefined, flags: CatalogFlags, terminal: Terminal): Promise<void> {
  const world = flags.world === undefined ? defaultWorld : await readWorld(flags.world);
  const whole = flags.catalog === undefined ? world.catalog : await readCatalog(flags.catalog);
  const catalog = select(whole, product, flags.area);
  if (flags.json) return terminal.out(`${readableJson(catalog)}\n`);
  terminal.out(catalog.specifications.map((specification) => describe(specification, catalog)).join('\n'));
  if (catalog.assumed)
    terminal.out("\nThis catalog is reconstructed from the specification. The live service's may differ.\n");
}

export function addCatalog(program: Command, terminal: Terminal): void {
  program
    .command('catalog')
    .description('show what can be ordered: products, their characteristics and their offerings')
    .argument('[product]', 'show only this product, such as BITSTREAML2')
    .option('--area <id>', 'show only what is sold in this offer area, such as 3B')
    .option('--world <file>', 'use the catalog of this world file')
    .addOption(new Option('--catalog <file>', CATALOG_HELP).conflicts('world'))
    .option('--json', 'print the catalog as JSON')
    .action((product: string | undefined, flags: CatalogFlags) => print(product, flags, terminal));
}
