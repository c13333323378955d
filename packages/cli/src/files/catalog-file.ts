import type { Catalog } from '@mwdk/core';
import { indexCatalog } from '@mwdk/core/apis';
import { readSettings } from './json-file.ts';

export const readCatalog = (path: string): Promise<Catalog> =>
  readSettings(path, (catalog: Catalog) => indexCatalog(catalog).data);
