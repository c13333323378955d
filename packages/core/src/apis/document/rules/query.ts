// The rule of a GET's query. A mistyped filter is refused, because ignoring it would return every document.
import { EVERYWHERE } from '../../../base/rulebook/common-warnings.ts';
import type { RuleContext } from '../../../base/rulebook/context.ts';
import { defineRule, type Finding } from '../../../base/rulebook/rule.ts';
import { quote } from '../../../base/wire/json.ts';
import { dateTime } from '../../../base/wire/shape.ts';
import { DOCUMENT_STATES } from '../codecs.ts';
import { creationFilterOf, FILTERS, SORTABLE, sortTermsOf } from '../query.ts';

const NESTED = ['attachment', 'documentCharacteristic', 'documentSpecification', 'relatedObject', 'relatedParty'];

export const documentQuery = defineRule(
  'DocumentQuery',
  'Nieprawidłowa wartość parametru zapytania: <parametr>',
  'The parameter fields names only plain fields. A list takes only its own parameters, with values that they can have.',
  { status: 400, code: 28, assumed: true },
);

const about = (parameter: string, hint: string): Finding => ({ pointer: '', values: [parameter], hint });

const checkAmong = (names: readonly string[], value: string, parameter: string, what: string): Finding[] =>
  names.includes(value)
    ? []
    : [about(parameter, `There is no ${what} ${quote(value)}. Use one of: ${names.join(', ')}.`)];

function checkListParameter(name: string, value: string): Finding[] {
  if (name === 'lifecycleState') return checkAmong(DOCUMENT_STATES, value, name, 'state');
  if (name === 'sort')
    return sortTermsOf(value).flatMap((term) => checkAmong(SORTABLE, term.name, name, 'field to sort by called'));
  if (name === 'creationDate' && !creationFilterOf(value))
    return [about(name, `creationDate must be ${dateTime.name}, or a day, such as 2026-12-28+01:00.`)];
  return checkAmong([...FILTERS, 'sort', ...EVERYWHERE], name, name, 'parameter');
}

export function checkQuery(context: RuleContext): Finding[] {
  const { query } = context;
  const nested = query.fields?.split(',').find((name) => NESTED.includes(name.trim()));
  if (nested !== undefined) {
    const hint = `${quote(nested)} is a sub-resource or a reference, which cannot be selected. Leave fields out to get it.`;
    return [about('fields', hint)];
  }
  if (context.param('id') !== undefined) return [];
  return Object.entries(query).flatMap(([name, value]) => (value === undefined ? [] : checkListParameter(name, value)));
}
