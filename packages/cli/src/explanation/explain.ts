import { nearestName, quote } from '@mwdk/core/wire';
import { wrap } from '../wrap.ts';
import { fold, isWithinLonger, matchesOf } from './matching.ts';
import type { Topic } from './topic.ts';
import { topics } from './topics.ts';

/** If more topics than this match, each is printed as one line. */
const MOST_IN_FULL = 12;

/** A status and a code may have anything between them: `422 103` is `422/103`. */
const STATUS_AND_CODE = /^\s*([45]\d\d)(?:\s*[/:,.]\s*|\s+|-)(-?\d+)\s*$/;

const asName = (text: string) =>
  text
    .replace(STATUS_AND_CODE, '$1/$2')
    .toLowerCase()
    .replace(/[\s:"']|(?<=[a-z])-/g, '');

function byName(all: readonly Topic[], query: string): Topic[] {
  const wanted = asName(query);
  return all.filter(({ names }) => names.some((name) => asName(name) === wanted));
}

const digitsOf = (text: string) => text.replace(/\D/g, '');

/** Finds the name that the query misspells. Its digits must be right, because the next code means something else. */
function misspeltName(all: readonly Topic[], query: string): string | undefined {
  const letters = asName(query).replace(/^validate|[^a-z]/g, '').length;
  const candidates = all.flatMap(({ names }) => names).filter((name) => digitsOf(name) === digitsOf(query));
  // `nearestName` ignores a leading Validate, and would miss a mistake in it. The `=` in front turns that off.
  const keyOf = (name: string) => `=${asName(name)}`;
  const byKey = new Map(candidates.toReversed().map((name) => [keyOf(name), name]));
  const nearest = letters < 3 ? undefined : nearestName(keyOf(query), byKey.keys(), letters < 7 ? 1 : 2);
  return nearest === undefined ? undefined : byKey.get(nearest);
}

/** Finds the topics whose messages occur in the text, in their order there. */
function byMessage(all: readonly Topic[], query: string): Topic[] {
  const text = fold(query);
  const hits = all.flatMap((topic) =>
    topic.messages.flatMap((template) => matchesOf(template, text).map((match) => ({ topic, match }))),
  );
  const meant = hits
    .filter(({ match }) => !hits.some((other) => isWithinLonger(match, other.match)))
    .sort((a, b) => (a.match[0]?.from ?? 0) - (b.match[0]?.from ?? 0));
  return [...new Set(meant.map(({ topic }) => topic))];
}

/** Searches by words, for part of a name or a truncated message. Numbers are ignored, as they may fill placeholders. */
function byWords(all: readonly Topic[], query: string): Topic[] {
  const words = fold(query).match(/\b[a-z]{2,}\b/g) ?? [];
  return all.filter(({ title, messages, meaning }) => {
    const text = fold([title, ...messages, meaning].join(' '));
    return words.length > 0 && words.every((word) => text.includes(word));
  });
}

function inFull({ title, messages, meaning, details }: Topic): string {
  const rows = [
    ...messages.map((message) => ['Polish', message || '(the specification gives no text)'] as const),
    ['English', meaning] as const,
    ...details,
  ];
  // A message stays on one line, so that it can be searched for.
  const row = ([label, text]: (typeof rows)[number]) =>
    label === 'Polish' ? `  ${label.padEnd(9)}${text}` : wrap(text, `  ${label.padEnd(9)}`);
  return [title, ...rows.map(row)].join('\n');
}

const listed = (found: readonly Topic[]) =>
  found.length > MOST_IN_FULL
    ? found.map(({ title, meaning }) => `${title.split(':')[0]}  ${meaning}`).join('\n')
    : found.map(inFull).join('\n\n');

/** The topics never change, and gathering them costs more than a search. */
let gathered: readonly Topic[] | undefined;

export function explain(query: string): { found: boolean; text: string } {
  const all = (gathered ??= topics());
  const named = byName(all, query);
  const exact = named.length > 0 ? named : byMessage(all, query);
  if (exact.length > 0) return { found: true, text: listed(exact) };
  // "NWF 1099" is an unknown code, not a search for NWF.
  const near = /^\W*\w*\W*\d+\W*$/.test(query) ? [] : byWords(all, query);
  if (near.length > 0)
    return { found: true, text: `Nothing is exactly ${quote(query)}. These contain its words:\n\n${listed(near)}` };
  const meant = misspeltName(all, query);
  return meant === undefined
    ? { found: false, text: `No validator, code or message matches ${quote(query)}. Try a few of its words.` }
    : {
        found: true,
        text: `Nothing is exactly ${quote(query)}. Did you mean ${quote(meant)}?\n\n${listed(byName(all, meant))}`,
      };
}
