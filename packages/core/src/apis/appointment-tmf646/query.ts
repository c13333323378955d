// Filters and `fields`, on any attribute: `relatedParty.role=customer`, `startDate.gt=2026-12-28`, `state=a,b`.
import { dayOf, parseInstant } from '../../base/calendar/time.ts';
import type { Envelope } from '../../base/rulebook/context.ts';
import { isObject } from '../../base/wire/json.ts';
import { dateTime, definitionOf, type Shape } from '../../base/wire/shape.ts';
import { normaliseState, tmfAppointmentCodec } from './codecs.ts';

type Query = NonNullable<Envelope['query']>;

const COMPARISONS = {
  eq: (order: number) => order === 0,
  gt: (order: number) => order > 0,
  gte: (order: number) => order >= 0,
  lt: (order: number) => order < 0,
  lte: (order: number) => order <= 0,
};

export interface Filter {
  name: string;
  attribute: string;
  comparison: keyof typeof COMPARISONS;
  /** The filter matches if any of these values does. */
  values: string[];
}

function leavesOf(codec: Shape, path: string): [string, Shape][] {
  const definition = definitionOf(codec);
  if (definition?.form === 'list') return leavesOf(definition.item, path);
  if (definition?.form !== 'struct') return [[path, codec]];
  return Object.entries({ ...definition.required, ...definition.optional }).flatMap(([name, field]) =>
    leavesOf(field, path ? `${path}.${name}` : name),
  );
}

export const ATTRIBUTES = new Map(leavesOf(tmfAppointmentCodec, ''));
export const isDate = (attribute: string) => ATTRIBUTES.get(attribute) === dateTime;

export const filtersIn = ({ fields, offset, limit, ...query }: Query): Filter[] =>
  Object.entries(query).flatMap(([name, text]) => {
    const [, attribute = '', comparison = 'eq'] = /^(.*?)(?:\.(eq|gte?|lte?))?$/s.exec(name) ?? [];
    if (text === undefined) return [];
    // An unescaped + in a time zone offset arrives as a space.
    const values = isDate(attribute) ? text.replaceAll(' ', '+').split(',') : [...new Set([text, ...text.split(',')])];
    return { name, attribute, comparison: comparison as Filter['comparison'], values };
  });

export const fieldsIn = ({ fields }: Query) => fields?.split(',').map((name) => name.trim());

function orderOf(stored: string, wanted: string, { attribute, comparison }: Filter): number {
  if (attribute === 'state') wanted = normaliseState(wanted.toLowerCase());
  if (!isDate(attribute)) return stored === wanted ? 0 : stored < wanted ? -1 : 1;
  // A day without a time means its midnight. In a test for equality it means the whole day.
  if (comparison === 'eq' && !wanted.includes('T')) return dayOf(stored) === wanted ? 0 : 1;
  return (parseInstant(stored) ?? NaN) - (parseInstant(wanted) ?? NaN);
}

/**
 * Returns whether a value passes all the filters. Filters on the same list must match the same entry:
 * `relatedParty.id=32&relatedParty.role=customer` needs one party that has both.
 */
export function matches(value: unknown, filters: readonly Filter[], depth = 0): boolean {
  if (Array.isArray(value)) return value.some((entry) => matches(entry, filters, depth));
  if (value === undefined) return false;
  const stepOf = ({ attribute }: Filter) => attribute.split('.')[depth] ?? '';
  if (isObject(value)) {
    const under = (step: string) => filters.filter((each) => stepOf(each) === step);
    return [...new Set(filters.map(stepOf))].every((step) => matches(value[step], under(step), depth + 1));
  }
  return filters.every((filter) =>
    filter.values.some((wanted) => COMPARISONS[filter.comparison](orderOf(String(value), wanted, filter))),
  );
}

function project(value: unknown, paths: readonly string[][]): unknown {
  if (Array.isArray(value)) return value.map((entry) => project(entry, paths));
  if (!isObject(value) || paths.some(({ length }) => length === 0)) return value;
  return Object.fromEntries(
    Object.entries(value).flatMap(([key, entry]) => {
      const below = paths.flatMap(([first, ...rest]) => (first === key ? [rest] : []));
      return below.length === 0 ? [] : [[key, project(entry, below)]];
    }),
  );
}

/** Returns the body with only `id` and the attributes that `fields` names. */
export function selectFields(body: unknown, query: Query): unknown {
  const fields = fieldsIn(query);
  return fields
    ? project(
        body,
        ['id', ...fields].map((field) => field.split('.')),
      )
    : body;
}
