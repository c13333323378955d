import { createTestKit } from 'mwdk/testing';
import { expect, test } from 'vitest';
import { CPE } from '../../journey.fixtures.ts';
import { EQUIPMENT, HEADER, lines, run, upload } from './batch.fixtures.ts';

const TABLE = lines(HEADER, `${CPE};serialNumber;NEW-1`);
const owner = { '@referredType': 'Organization', id: '4', role: 'owner' };

test.each([
  ['/@baseType', { '@baseType': 'UpdateTableTaskV2' }],
  ['/relatedParty/0/@referredType', { relatedParty: [{ ...owner, '@referredType': 'Banana' }] }],
  ['/relatedParty/0/name', { relatedParty: [{ ...owner, name: 'Inna firma' }] }],
  ['/relatedParty/1/role', { relatedParty: [owner, { ...owner, role: 'banana' }] }],
  ['/rejectionCode', { rejectionCode: '01' }],
])('a wrong %s is a warning, and is refused when strict', async (pointer, extra) => {
  const kit = createTestKit();
  expect((await upload(kit, EQUIPMENT, TABLE, { extra })).status).toBe(202);
  expect(await kit.simulator.warnings()).toMatchObject([{ pointer }]);
  const { body } = await upload(createTestKit({ strict: true }), EQUIPMENT, TABLE, { extra });
  expect(body.details).toMatchObject([{ description: expect.stringContaining(pointer) }]);
});

test("a subtype, and the client's own request, satisfy a strict simulator", async () => {
  const kit = createTestKit({ strict: true });
  const extra = { '@type': 'OwnTask', '@baseType': 'UpdateTableTaskV2' };
  expect((await upload(kit, EQUIPMENT, TABLE, { extra })).status).toBe(202);
  const { id, state } = await run(kit, EQUIPMENT, TABLE);
  expect([state, (await kit.client.batches.report(id)).failed]).toEqual(['done', []]);
});
