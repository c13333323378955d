// Writes docs/reference/rules.md from the rules. `npm run generate` brings it up to date.
import { nameOf } from '@mwdk/core/src/base/rulebook/operation.ts';
import { referenceOf } from '@mwdk/core/src/base/rulebook/reference.ts';
import { WIRE_FAULTS, WORK_ORDER_FAULTS } from '@mwdk/core/src/base/wire/error.ts';
import { operations } from '@mwdk/core/src/registry/concepts.ts';
import { INDISPENSABLE } from '@mwdk/core/src/registry/rulebook/indispensable.ts';
import { warningReference } from '@mwdk/core/src/registry/rulebook/warning-reference.ts';
import { rules } from 'mwdk';
import { expect, test } from 'vitest';
import { distinct, pageOf, table } from './markdown.fixtures.ts';

// A placeholder would be taken for an HTML tag, and an asterisk for emphasis.
const plain = (text) =>
  String(text)
    .replace(/[\\|<*`[]/g, '\\$&')
    .replaceAll('\n', ' ');
const demands = ({ summary, assumed }) => plain(summary) + (assumed ? ' *Assumed.*' : '');
const texts = ({ messages }) => messages.map(plain).join('<br>');

const validator = (rule) =>
  [
    `### ${rule.id}`,
    `${rule.status}/${rule.code}. ${demands(rule)}`,
    rule.messages.map((message) => `> ${plain(message) || '*The specification gives no text.*'}`).join('\n>\n'),
    table(
      ['operation', 'product type', 'condition'],
      rule.bindings.map((each) => [nameOf(each), each.productType.replace('*', 'any'), plain(each.condition)]),
    ),
  ].join('\n\n');

const runsOn = (each) => nameOf(each) + (each.condition && ` (${plain(each.condition)})`);

function ownCodes(api) {
  const own = operations.filter((operation) => operation.api === api);
  const bound = referenceOf(own);
  const forced = distinct(own.flatMap(({ otherErrors = [], otherWarnings = [] }) => [...otherErrors, ...otherWarnings]))
    .filter(({ id }) => !bound.some((rule) => rule.id === id))
    .map((rule) => ({ ...rule, bindings: [] }));
  const rows = [...bound, ...forced]
    .filter(({ id, warning }) => !warning && !id.startsWith('Validate'))
    .sort((a, b) => a.status - b.status || a.code - b.code)
    .map((rule) => [
      `${rule.status}/${rule.code}`,
      rule.id,
      demands(rule),
      texts(rule),
      distinct(rule.bindings.map(runsOn)).join('<br>') || 'only in the simulator',
    ]);
  return rows.length === 0 ? [] : [`### ${api}`, table(['error', 'rule', 'demands', 'message', 'runs on'], rows)];
}

const verification = (operation) => [
  `### ${nameOf(operation)}`,
  table(
    ['code', 'rule', 'meaning', 'text', 'condition'],
    distinct(operation.verification.map(({ rule }) => rule))
      .filter(({ warning }) => !warning)
      .map((rule) => [
        /\d+$/.exec(rule.id)?.[0] ?? String(rule.code).padStart(2, '0'),
        rule.id,
        demands(rule),
        texts(rule),
        operation.verification
          .filter((binding) => binding.rule === rule)
          .map(({ when }) => plain(when?.text ?? ''))
          .join('<br>'),
      ]),
  ),
];

function warning(rule) {
  const places = distinct(rule.bindings.map(runsOn));
  const where = places.length > 8 ? `${places.length} operations` : places.join('<br>') || '`validate`';
  return [rule.id, plain(rule.summary), rule.strictly, where];
}

const page = () =>
  pageOf('Rules', [
    'This page lists every check that `validate` and the simulator run. `mwdk explain` looks one up by its name, code or message.\n' +
      '*Assumed* marks a rule whose cause is our guess; the [readings](../readings/README.md) give the reasons.',
    '- [Named validators](#named-validators)\n- [Errors of every API](#errors-of-every-api)\n' +
      "- [The APIs' own codes](#the-apis-own-codes)\n- [Formal verification](#formal-verification)\n" +
      '- [Warnings](#warnings)\n- [Rules that cannot be relaxed](#rules-that-cannot-be-relaxed)',
    '## Named validators',
    `The ${rules.length} validators of the specification's sheet, with the ` +
      `${rules.flatMap(({ bindings }) => bindings).length} rows that say when each runs.`,
    ...rules.map(validator),
    '## Errors of every API',
    'These are checked before any validator. If the mistake is in the body, the message also has its JSON pointer.',
    table(
      ['error', 'rule', 'reason'],
      Object.entries(WIRE_FAULTS).map(([id, [status, code, reason]]) => [`${status}/${code}`, id, reason]),
    ),
    'The work order API adds these.',
    table(
      ['error', 'rule', 'reason'],
      Object.entries(WORK_ORDER_FAULTS).map(([id, [status, code, reason]]) => [`${status}/${code}`, id, reason]),
    ),
    "## The APIs' own codes",
    'The specification gives these checks no name, so the names are ours.',
    ...distinct(operations.map(({ api }) => api)).flatMap(ownCodes),
    '## Formal verification',
    'These checks run after the 202, in this order. The first that fails decides the rejection code.',
    ...operations
      .filter((operation) => operation.verification?.some(({ rule }) => !rule.warning) && !operation.sharesRules)
      .flatMap(verification),
    '## Warnings',
    'The specification demands these things, but does not say how the service answers a request that lacks them. See [warnings and `strict`](../guides/testing-rules.md#warnings-and-strict).',
    table(['rule', 'demands', 'with `strict` (assumed)', 'runs on'], warningReference().map(warning)),
    '## Rules that cannot be relaxed',
    '[`policy.rules`](../guides/testing-rules.md#setting-a-rules-level) cannot turn these off or into warnings. The same holds for ' +
      'the errors of every API, and for the codes that arise only in the simulator.',
    table(['rule', 'without it'], Object.entries(INDISPENSABLE)),
  ]);

test('docs/reference/rules.md is up to date (npm run generate)', async () => {
  await expect(page()).toMatchFileSnapshot('../../docs/reference/rules.md');
});
