// The rule of the catalog's two GETs. A filter is refused, because ignoring it would return every entry.
import { EVERYWHERE } from '../../base/rulebook/common-warnings.ts';
import type { RuleContext } from '../../base/rulebook/context.ts';
import { binder, defineRule } from '../../base/rulebook/rule.ts';

const catalogQuery = defineRule(
  'CatalogQuery',
  'Nieprawidłowa wartość parametru zapytania: <parametr>',
  'The query has no filter.',
  { status: 400, code: 28, assumed: true },
);

export const readRules = [
  binder<RuleContext>().onRequest(catalogQuery, ({ query }) =>
    Object.keys(query)
      .filter((name) => query[name] !== undefined && !EVERYWHERE.includes(name))
      .map((name) => ({
        pointer: '',
        values: [name],
        hint: `The catalog has no filters. It takes: ${EVERYWHERE.join(', ')}.`,
      })),
  ),
];
