import { validate } from 'mwdk';
import { describe, expect, test } from 'vitest';
import { lines, resume } from './cases.fixtures.ts';
import * as fixtures from './orders.fixtures.ts';

const { known, line, named, newLine, order, pairs, ref, stb, stored } = fixtures;
const ofRules = ({ undecided }) => undecided.filter(({ rule }) => !rule.startsWith('NWF'));
const needsOf = (verdict) => [...new Set(ofRules(verdict).map(({ needs }) => needs))].sort();

const GOOD =
  'newLine selfInstallation migration speedChange technologyChange broadbandSwap voiceAdded assist taskAlone swapToCombo swapFromCombo disconnection';

describe.each(GOOD.split(' '))('the good order %s', (name) => {
  test('breaks no rule, and leaves none undecided', () => {
    const verdict = validate('POST productOrder', fixtures[name], known);
    expect([verdict.violations, ofRules(verdict)]).toEqual([[], []]);
  });

  test('breaks no rule when nothing is known', () => {
    expect(validate('POST productOrder', fixtures[name]).violations).toEqual([]);
  });
});

test('a plain new line needs only the sender and its contract', () => {
  const plain = order(newLine.orderItem.slice(0, 3));
  expect(needsOf(validate('POST productOrder', plain))).toEqual(['facts.operators', 'sender']);
});

test.each([
  ['accepting an estimate', 'pending', resume({ id: '3', appointment: ref('Appointment', 'V') })],
  [
    'resuming with a document',
    'pending',
    { ...resume({ id: 3, appointment: ref('Appointment', 'W') }), documents: named('PZO', 'UMO') },
  ],
  ['giving up', 'pending', { state: 'cancelled' }],
  ['a note', 'inprogress', { note: [{ '@type': 'Note', author: 'OA', date: known.now, text: 'Domofon 12' }] }],
  [
    'changing lines',
    'inprogress',
    lines(line('8', 'add', 'STB', stb, { on: '2' }), line('5', 'delete', 'VOIP_UNICAST'), {
      id: '2',
      action: 'modify',
      product: { characteristic: pairs({ serviceOption: '1G/300M' }) },
    }),
  ],
])('%s breaks no rule, and leaves none undecided', (_name, state, patch) => {
  const verdict = validate('PATCH productOrder', patch, { ...known, current: stored(newLine, state) });
  expect([verdict.violations, verdict.undecided]).toEqual([[], []]);
});

test('a whole line of a patch is checked without the order that it changes', () => {
  const verdict = validate('PATCH productOrder', lines(line('2', 'modify', 'DATA2', { remoteId: 'R 1' })));
  expect(verdict.violations.map(({ rule }) => rule)).toEqual(['ValidateRemoteId']);
  expect(needsOf(verdict)).toEqual(['current']);
});

test('an added line of a patch must have the shape of one in a new order', () => {
  const { product, ...rest } = line('8', 'add', 'STB');
  const patch = lines({ ...rest, product: { '@type': product['@type'] } });
  expect(validate('PATCH productOrder', patch).violations).toMatchObject([
    { status: 400, code: 23, pointer: '/orderItem/0/product/productSpecification' },
  ]);
});

test('hundreds of bad characteristics give a bounded list of violations', () => {
  const names = Object.fromEntries(Array.from({ length: 900 }, (_, index) => [`name${index}`, 'x']));
  const body = order([line('1', 'modify', 'DATA2', names, { of: 'A-DATA2' })], {
    productOrderCharacteristic: fixtures.orderPairs(names),
  });
  // Three rules report 100 violations each: on order characteristics, product characteristics, and editing.
  expect(validate('POST productOrder', body, known).violations).toHaveLength(300);
});

test.each(GOOD.split(' '))('%s with no owner is told only that', (name) => {
  const body = { ...fixtures[name], relatedParty: fixtures[name].relatedParty.filter(({ role }) => role !== 'owner') };
  expect(validate('POST productOrder', body, known).violations.map(({ rule }) => rule)).toEqual([
    'ValidateRecipientExists',
  ]);
});

test('a migration with no donor is told only that', () => {
  const body = { ...fixtures.migration, relatedParty: newLine.relatedParty };
  expect(validate('POST productOrder', body, known).violations.map(({ rule }) => rule)).toEqual([
    'ValidateDonorExists',
  ]);
});
