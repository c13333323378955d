// An error's message ends up in logs. The service and the rules may quote the request, so its private values are taken out.
import { isObject } from '@mwdk/core/wire';

const PERSONAL = /^(name|number|emailAddress|text|author|description|value|street\w+|apartmentNumber)$/;
/** The `name` of a characteristic is a term of the API, such as `linkId`, and not a person's name. */
const isCharacteristic = (holder: object) => 'value' in holder;

// A place id, an e-mail address and a phone number, wherever they come from.
const PATTERNS = /\d+#\d+#[^\s"',;]*|[^\s"'@]{1,64}@[\w-]+\.[\w.-]+|\+\d[\d ]{7,}\d/g;
const HIDDEN = '[hidden]';
const MIN_SECRET_LENGTH = 4;
/** A rule's hint cuts a quoted value to this length, so the cut form must be hidden too. */
const MAX_QUOTED_LENGTH = 60;

function personalIn(value: unknown, depth = 0): string[] {
  if (depth > 32) return [];
  if (Array.isArray(value)) return value.flatMap((entry) => personalIn(entry, depth + 1));
  if (!isObject(value)) return [];
  return Object.entries(value).flatMap(([key, entry]) => {
    if (typeof entry === 'object') return personalIn(entry, depth + 1);
    return PERSONAL.test(key) && !isCharacteristic(value) ? [String(entry)] : [];
  });
}

export type Redact = (text: string) => string;

export const redactor =
  (body: unknown, headers: Record<string, string> = {}): Redact =>
  (text) =>
    [...personalIn(body), ...Object.values(headers).flatMap((value) => [value, String(value).replace(/^\w+ /, '')])]
      .flatMap((secret) => [secret, JSON.stringify(String(secret).slice(0, MAX_QUOTED_LENGTH)).slice(1, -1)])
      .filter((secret) => secret.length >= MIN_SECRET_LENGTH)
      .sort((a, b) => b.length - a.length)
      .reduce((left, secret) => left.replaceAll(secret, HIDDEN), text)
      .slice(0, 4000)
      .replace(PATTERNS, HIDDEN);
