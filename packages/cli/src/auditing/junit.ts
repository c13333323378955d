// The audit's report as JUnit XML, which CI servers display.
import { oneLine } from '../terminal.ts';
import type { AuditResult, PlacedFinding } from './result.ts';
import { detailsOf } from './text.ts';

/** XML allows neither control characters, nor unpaired surrogates, nor U+FFFE and U+FFFF. */
const escaped = (text: string) =>
  oneLine(text)
    .replace(/[\p{Cs}\uFFFE\uFFFF]/gu, '\uFFFD')
    .replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);

const attributes = (values: Record<string, string | number>) =>
  Object.entries(values)
    .map(([name, value]) => ` ${name}="${escaped(String(value))}"`)
    .join('');

const failureOf = (finding: PlacedFinding) =>
  `<failure${attributes({ type: finding.kind, message: finding.summary })}>${detailsOf(finding).map(escaped).join('\n')}</failure>`;

function suiteOf(result: AuditResult, about: PlacedFinding['about']): string[] {
  const name = `mwdk.audit.${about}`;
  const testCase = (title: string, content = '') =>
    `    <testcase${attributes({ classname: name, name: title })}>${content}</testcase>`;
  const failed = result.findings.filter((each) => each.about === about);
  const accepted = result.accepted.filter((each) => each.about === about);
  const cases = [
    ...failed.map((each) => testCase(each.key, failureOf(each))),
    ...accepted.map(({ key }) => testCase(key, '<skipped message="Accepted in the baseline."/>')),
    // Some CI servers fail on a report with no tests.
    ...(failed.length === 0 ? [testCase(`no new finding about the ${about}`)] : []),
  ];
  const counts = { tests: cases.length, failures: failed.length, errors: 0, skipped: accepted.length };
  return [`  <testsuite${attributes({ name, ...counts })}>`, ...cases, '  </testsuite>'];
}

export const junitOf = (result: AuditResult): string =>
  [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<testsuites name="mwdk audit">',
    ...suiteOf(result, 'service'),
    ...suiteOf(result, 'operator'),
    '</testsuites>\n',
  ].join('\n');
