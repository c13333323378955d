import type { Undecided, Verdict, Violation } from '@mwdk/core';
import type { JsonFile } from '../files/json-file.ts';
import { locator } from '../files/json-places.ts';
import { counted, oneLine } from '../terminal.ts';
import { wrap } from '../wrap.ts';
import { flagFor } from './options.ts';

function undecidedLines(undecided: readonly Undecided[], title: string): string[] {
  return [...new Set(undecided.map(({ needs }) => needs))].flatMap((needs) => {
    const rules = undecided.filter((each) => each.needs === needs).map(({ rule }) => rule);
    const flag = flagFor(needs);
    return [`${title} without "${needs}"${flag ? ` (add ${flag})` : ''}:`, wrap(rules.join(', '), '  ')];
  });
}

/** Each finding starts with `file:line:column`, which editors and CI logs turn into a link. */
export function report(operation: string, verdict: Verdict, file: JsonFile | undefined): string {
  const { violations, rejections, undecided, warnings, undecidedWarnings = [] } = verdict;
  const placeOf = locator(file?.text ?? '');
  const finding = (title: string, { pointer, message, hint, assumed }: Omit<Violation, 'status' | 'code'>) =>
    [
      `${file ? `${file.path}:${placeOf(pointer)}: ` : ''}${title}${assumed ? ' [assumed]' : ''}`,
      `  ${message}`,
      `  ${pointer && `${pointer}: `}${hint}`,
    ].map(oneLine);
  const tally = [
    violations.length > 0 ? counted(violations.length, 'violation') : 'no violation',
    ...(rejections.length > 0 ? [counted(rejections.length, 'rejection')] : []),
    ...(warnings.length > 0 ? [counted(warnings.length, 'warning')] : []),
    ...(undecided.length > 0 ? [`${counted(new Set(undecided.map(({ rule }) => rule)).size, 'rule')} undecided`] : []),
  ];
  return [
    ...violations.flatMap((each) => finding(`refused with ${each.status}/${each.code} by ${each.rule}`, each)),
    ...rejections.flatMap((each) => finding(`rejected at formal verification with ${each.rule}`, each)),
    ...warnings.flatMap((each) => finding(`warning by ${each.rule}`, { ...each, assumed: false })),
    ...undecidedLines(undecided, 'undecided'),
    ...undecidedLines(undecidedWarnings, 'warnings not checked'),
    `${file ? `${file.path}: ` : ''}${operation}: ${tally.join(', ')}\n`,
  ].join('\n');
}
