// Decides which words from the traffic may stand in a report. Any of them could be a customer's data.
import { isObject, type JsonObject } from '../base/wire/json.ts';

const WITHHELD = '(withheld)';

const FORMS = {
  /** Such as `orderDate`. A capital, a long number or a space suggests that the key is a value. */
  field: /^[a-z]{1,20}(?:[A-Z][a-zA-Z]{0,30})?\d?$/,
  state: /^[a-z]{1,20}(?:[A-Z_][a-zA-Z_]{0,30})?$/,
  /** A short number, a constant such as `OWNER_CHANGE`, or a word such as `massFault`. */
  code: /^(?:-?\d{1,5}|[A-Z]{1,20}(?:_[A-Z]{1,20}){1,3}|[a-z]{1,20}(?:[A-Z][a-zA-Z]{0,30})?)$/,
  event: /^[a-zA-Z]{1,60}(?:Notification|Event)$/,
};

const PERSONAL_FIELDS = ['id', 'externalId', 'relatedParty', 'place', 'note', 'description'];

/** Returns the words in a value, in lower case and without accents. Types and roles are no one's data. */
function wordsIn(value: unknown): string[] {
  if (typeof value === 'object' && value !== null)
    return Object.entries(value).flatMap(([key, entry]) =>
      key.startsWith('@') || key === 'role' ? [] : wordsIn(entry),
    );
  const text = typeof value === 'string' || typeof value === 'number' ? String(value) : '';
  return text
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replaceAll('ł', 'l')
    .split(/[^a-z\d]+/);
}

/** Returns the word if it has the form of a name, and is no part of what the resource says about a person or a place. */
export function printable(form: keyof typeof FORMS, word: unknown, resource: JsonObject = {}): string {
  const text = typeof word === 'string' || typeof word === 'number' ? String(word) : '';
  if (!FORMS[form].test(text)) return WITHHELD;
  const people = [resource.relatedParty].flat().filter((party) => isObject(party) && !('@referredType' in party));
  const names = wordsIn(people);
  const isPersonal =
    PERSONAL_FIELDS.some((field) => wordsIn(resource[field]).includes(text.toLowerCase())) ||
    wordsIn(text.replace(/(?<=[a-z])(?=[A-Z])/g, ' ')).some((part) => part.length > 2 && names.includes(part));
  return isPersonal ? WITHHELD : text;
}

/** Returns a pointer that a codec has produced as a path without list indexes, such as `orderItem.product.id`. */
export const pathOf = (pointer: string): string =>
  pointer
    .split('/')
    .filter((step) => !/^\d*$/.test(step))
    .map((step) => (FORMS.field.test(step.replace(/^@/, '')) ? step : WITHHELD))
    .join('.');
