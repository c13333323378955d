// Finds a message template in pasted text, whatever the log did to its case, spaces, quotes and Polish letters.
import { PLACEHOLDER } from '@mwdk/core/rulebook';

/** The maximum length of a placeholder's value. */
const LONGEST_VALUE = 500;

/** Normalises text to lower-case words without diacritics, with one space around each. */
export const fold = (text: string): string =>
  ` ${text
    .replace(/\\+u([\da-f]{4})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    .replace(/\\+[nrt]/g, ' ')
    .toLowerCase()
    .replaceAll('ł', 'l')
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/[^a-z\d]+/g, ' ')
    .trim()} `;

/** The position of a template's fixed words in the text. */
export type Match = readonly { from: number; to: number }[];

const weightOf = (match: Match): number => match.reduce((sum, { from, to }) => sum + to - from, 0);

function follow(parts: readonly string[], text: string, start: number): Match | undefined {
  const spans = [];
  let next = start;
  for (const part of parts) {
    const from = text.indexOf(part, next);
    if (from < 0 || from - next > LONGEST_VALUE) return undefined;
    spans.push({ from, to: from + part.length });
    // The space after one part may be the space before the next.
    next = from + part.length - 1;
  }
  return spans;
}

/** Finds each occurrence of the template in normalised text. */
export function matchesOf(template: string, text: string): Match[] {
  const parts = template
    .split(PLACEHOLDER)
    .map(fold)
    .filter((part) => part.trim() !== '');
  const [first] = parts;
  // A single word, such as "Umowa", turns up in any log by chance.
  if (first === undefined || (parts.length === 1 && !first.trim().includes(' ') && first !== text)) return [];
  const matches = [];
  for (let at = text.indexOf(first); at >= 0; at = text.indexOf(first, at + 1)) matches.push(follow(parts, text, at));
  return matches.filter((match) => match !== undefined);
}

/** One message is often the start of another. Where both match, only the longer one counts. */
export const isWithinLonger = (match: Match, by: Match): boolean =>
  weightOf(by) > weightOf(match) &&
  by.some(({ from, to }) => from <= (match[0]?.from ?? 0) && (match[0]?.to ?? 0) <= to);
