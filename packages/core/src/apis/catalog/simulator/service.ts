import type { Operation } from '../../../base/rulebook/operation.ts';
import { refusal } from '../../../base/wire/error.ts';
import { etagOf } from '../../../base/wire/etag.ts';
import { quote } from '../../../base/wire/json.ts';
import { handle, type Handler, type Service } from '../../../simulator/engine/service.ts';
import type { Catalog, CatalogIndex } from '../catalog.ts';
import { getOffering, getSpecification } from '../operations.ts';
import { showOffering, showSpecification } from './to-resources.ts';

/** Serves the entries of the world's catalog. It is the same for every operator, so the store is not read. */
function browse<Entry extends { id: string }>(
  operation: Operation,
  entriesOf: (catalog: Catalog) => readonly Entry[],
  present: (entry: Entry, catalog: CatalogIndex, root: string) => { href: string },
): Handler {
  return handle(operation, async ({ config: { catalog, baseUrl } }, { params: { id }, page }) => {
    const entries = entriesOf(catalog.data);
    const shown = (entry: Entry) => present(entry, catalog, baseUrl + operation.api);
    if (id === undefined)
      return { body: entries.slice(page.offset, page.offset + page.limit).map(shown), total: entries.length };

    const entry = entries.find((each) => each.id === id);
    if (!entry) throw refusal('NotFound', `The catalog has no ${operation.resource} ${quote(id)}.`);
    const body = shown(entry);
    return { body, etag: etagOf(body), links: () => ({ self: { href: body.href } }) };
  });
}

export const catalogService = {
  handlers: [
    browse(getOffering, ({ offerings }) => offerings, showOffering),
    browse(getSpecification, ({ specifications }) => specifications, showSpecification),
  ],
} satisfies Service;
