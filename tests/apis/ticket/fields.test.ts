// What the field tables bound, and no validator does.
import { buildServiceTest, validate } from 'mwdk';
import { expect, test } from 'vitest';
import { LINK } from '../../journey.fixtures.ts';
import { byHand, posted } from './by-hand.fixtures.ts';
import { ticketRequest } from './tickets.fixtures.ts';

const shapeFaults = (operation, body) =>
  validate(operation, body).violations.flatMap(({ code, pointer }) => (code === 24 ? [pointer] : []));

test.each(['externalId', 'pduId', 'vlan2pdu'])('%s is an identifier, of 50 characters at most', (field) => {
  const of = (length) =>
    shapeFaults('POST troubleTicket', { ...ticketRequest('massFault'), [field]: 'x'.repeat(length) });
  expect([of(50), of(51)]).toEqual([[], [`/${field}`]]);
});

test('a line test and a bulk update take only their own base types', () => {
  const lineTest = buildServiceTest({ operator: '4', test: 'TEST_GPON', product: LINK });
  const task = { '@type': 'UpdateTableTaskV2', tableType: 'subjectPriorityLinks', relatedParty: lineTest.relatedParty };
  expect(shapeFaults('POST serviceTest', { ...lineTest, '@baseType': 'Test' })).toEqual(['/@baseType']);
  expect(shapeFaults('POST updateTableTask', { ...task, '@baseType': 'ResourceTask' })).toEqual(['/@baseType']);
});

test('an amount is any text, and is granted as it was claimed', async () => {
  const { act, warned } = await posted({ ...byHand.financialComplaint, amount: '1 200,00' });
  expect([(await act('resolve')).grantedAmount, await warned()]).toEqual(['1 200,00', []]);
});

const warnedOf = (operation, body) => validate(operation, body).warnings.map(({ pointer }) => pointer);

test.each(Object.keys(byHand))('a %s raises no warning, whether it is written by hand or built', (type) => {
  expect([byHand[type], ticketRequest(type)].flatMap((body) => warnedOf('POST troubleTicket', body))).toEqual([]);
});

test.each([
  ['fault', { priority: 'high' }, '/priority'],
  ['complaint', { severity: 'critical' }, '/severity'],
  ['technicalAssist', { claimCheck: true }, '/claimCheck'],
  ['complaint', { invoiceNumber: 'FV/1' }, '/invoiceNumber'],
])('a %s with %j raises a warning, and does not keep it', async (type, fields, pointer) => {
  const { get, warned } = await posted({ ...byHand[type], ...fields });
  expect(await warned()).toEqual([pointer]);
  expect(await get()).not.toMatchObject(fields);
});

test('the values that the tables fix raise warnings', () => {
  const { fault, financialComplaint } = byHand;
  const order = { role: 'productOrder', href: '/product/5', '@referredType': 'Banana' };
  const task = {
    '@type': 'CancelAssistTicketTask',
    '@baseType': 'Banana',
    description: 'Już działa',
    state: 'done',
    assistTicket: { href: '/productOrder/5', '@referredType': 'FaultTicketV1_5' },
  };
  const relatedParty = [fault.relatedParty[0], { ...fault.relatedParty[1], id: '1' }];
  expect(warnedOf('POST troubleTicket', { ...fault, relatedParty, lowerOptionAcceptance: true }).sort()).toEqual([
    '/lowerOptionAcceptance',
    '/relatedParty/1/id',
  ]);
  expect(warnedOf('POST troubleTicket', { ...financialComplaint, relatedEntity: [order] }).sort()).toEqual([
    '/relatedEntity/0/@referredType',
    '/relatedEntity/0/href',
  ]);
  expect(warnedOf('POST cancelAssistTicketTask', task).sort()).toEqual([
    '/@baseType',
    '/assistTicket/@referredType',
    '/assistTicket/href',
    '/state',
  ]);
});

test("a line test raises warnings for a missing base type and for the provider's fields", () => {
  const lineTest = buildServiceTest({ operator: '4', test: 'TEST_GPON', product: LINK, linkId: LINK, name: 'Test' });
  expect(warnedOf('POST serviceTest', lineTest)).toEqual([]);
  expect(warnedOf('POST serviceTest', { ...lineTest, '@baseType': undefined, state: 'completed' }).sort()).toEqual([
    '/@baseType',
    '/state',
  ]);
});
