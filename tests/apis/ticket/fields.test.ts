// What the field tables bound, and no validator does.
import { buildServiceTest, validate } from 'mwdk';
import { expect, test } from 'vitest';
import { LINK, ticketRequest, underWay } from './tickets.fixtures.ts';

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

test("a note sent alone with a repair's confirmation is appended", async () => {
  const { id, tickets } = await underWay('fault', { events: [['resolve', { text: 'Naprawiono' }]] });
  const note = [{ '@type': 'Note', author: 'OA', date: '2026-12-22T09:01:00+01:00', text: 'Działa' }];
  expect(await tickets.update(id, { status: 'closed', note })).toMatchObject({
    status: 'closed',
    note: [{ text: 'Naprawiono' }, { text: 'Działa' }],
  });
});
