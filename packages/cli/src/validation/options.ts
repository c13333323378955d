import { defaultWorld, factsOf, type ProfileName, type ValidateOptions } from '@mwdk/core';
import { collectQuery, profileNamed } from '@mwdk/core/registry';
import { basename } from 'node:path';
import { readCatalog } from '../files/catalog-file.ts';
import { readFacts } from '../files/facts-file.ts';
import { readBytes } from '../files/read.ts';
import { readRules } from '../files/rules-file.ts';
import { readWorld } from '../files/world-file.ts';

const ifGiven = <A>(path: string | undefined, read: (path: string) => Promise<A>) =>
  path === undefined ? undefined : read(path);

/** Builds the options of `validate` from the flags. A fact that no flag supplies stays unknown. */
export async function optionsOf(flags: ValidateFlags): Promise<ValidateOptions> {
  const world = flags.world === 'default' ? defaultWorld : await ifGiven(flags.world, readWorld);
  const catalog = await ifGiven(flags.catalog, readCatalog);
  return {
    profile: flags.profile,
    sender: flags.sender,
    now: flags.now,
    headers: flags.header && Object.fromEntries(flags.header),
    query: flags.query && collectQuery(flags.query),
    ...(await readRules(flags)),
    facts: {
      ...(world && factsOf(world)),
      ...(await ifGiven(flags.facts, (path) => readFacts(path, profileNamed(flags.profile)))),
      ...(catalog && { catalog }),
    },
    file: await ifGiven(flags.file, async (path) => ({
      bytes: await readBytes(path),
      name: basename(path),
      // A bulk update's file is named after a time, with no extension.
      contentType:
        flags.fileType ??
        (/(\.csv|_\d{8}T\d{6})$/i.test(path) ? 'text/csv; charset=UTF-8' : 'application/octet-stream'),
      disposition: 'attachment',
    })),
  };
}

const FLAGS: Record<string, string> = {
  sender: '--sender',
  now: '--now',
  current: '--current',
  file: '--file',
  query: '--query',
  headers: '--header',
  'facts.products': '--world or --facts',
};

/** Names the flag that supplies the fact that an undecided rule needs. */
export function flagFor(needs: string): string | undefined {
  const [, list] = /^facts\.(\w+)/.exec(needs) ?? [];
  return FLAGS[needs] ?? (list && (list in defaultWorld ? '--world' : '--facts'));
}

export interface ValidateFlags {
  as?: string;
  profile?: ProfileName;
  json?: boolean;
  strict?: boolean;
  sender?: string;
  now?: number;
  world?: string;
  facts?: string;
  catalog?: string;
  policy?: string;
  rules?: string;
  current?: string;
  file?: string;
  fileType?: string;
  query?: [name: string, value: string][];
  header?: [name: string, value: string][];
}
