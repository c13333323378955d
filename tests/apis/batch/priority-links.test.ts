import { validate } from 'mwdk';
import { createTestKit } from 'mwdk/testing';
import { expect, test } from 'vitest';
import { COPPER_LINK, CPE, FOREIGN_LINK, heard, LINK, SECOND_LINK } from '../../journey.fixtures.ts';
import { CHANGE, lines, LINKS, reportOf, run, upload } from './batch.fixtures.ts';

const naming = (...ids) => lines('linkId', ...ids);

test('1: a good file gets 202 and an acknowledged task', async () => {
  expect(await upload(createTestKit(), LINKS, `# linkId\n${LINK}`)).toMatchObject({
    status: 202,
    body: { '@type': 'UpdateTableTaskV2', state: 'acknowledged', tableType: LINKS },
  });
});

test('1a: a link id that is too long gets 422, and no task is made', async () => {
  const kit = createTestKit();
  expect(await upload(kit, LINKS, naming(`${LINK}0`))).toMatchObject({
    status: 422,
    body: { code: 1, message: 'Błąd walidacji zawartości załącznika' },
  });
  expect((await kit.client.batches.list()).items).toEqual([]);
});

test('2 and 3: the task is verified and done', async () => {
  const kit = createTestKit();
  const task = await run(kit, LINKS, naming(LINK));
  expect(await heard(kit)).toEqual([
    [CHANGE, 'inprogress'],
    [CHANGE, 'done'],
  ]);
  expect(task.rejectionCode).toBeUndefined();
  expect(await reportOf(kit, task)).toBe(lines('linkId;description', `${LINK};`));
});

test('2a, RR 03: one bad row rejects the whole file, which then does not count as an update', async () => {
  const kit = createTestKit();
  const task = await run(kit, LINKS, naming(FOREIGN_LINK, '1', LINK, CPE));
  expect(task).toMatchObject({ rejectionCode: '03', description: 'Inny powód odrzucenia (szczegóły w pliku).' });
  expect(await heard(kit)).toEqual([[CHANGE, 'rejected']]);
  expect(await reportOf(kit, task)).toBe(
    lines(
      'linkId;description',
      `${FOREIGN_LINK};Łącze nie należy do danego OA`,
      '1;Na wskazanym ID łącza nie ma takiej aktywnej usługi',
      `${LINK};`,
      `${CPE};Na wskazanym ID łącza nie ma takiej aktywnej usługi`,
    ),
  );
  expect((await run(kit, LINKS, naming(LINK))).state).toBe('done');
});

test('2a, RR 03: a copper link is under another contract', async () => {
  const kit = createTestKit();
  const task = await run(kit, LINKS, naming(COPPER_LINK), '7');
  expect(await reportOf(kit, task, '7')).toContain(
    `${COPPER_LINK};Łącze jest w innej umowie niż „Nowe procesy FTTH”\n`,
  );
});

test('2a, RR 01: each operator gets one update a month', async () => {
  const kit = createTestKit();
  await run(kit, LINKS, naming(LINK));
  await kit.simulator.advance({ to: '2027-01-22T08:59:00+01:00' });
  expect(await run(kit, LINKS, naming(LINK))).toMatchObject({
    state: 'rejected',
    rejectionCode: '01',
    description: 'Próba aktualizacji bazy podmiotów częściej niż 1 raz na 1 miesiąc.',
  });
  expect((await run(kit, LINKS, naming(FOREIGN_LINK), '7')).state).toBe('done');
  expect((await run(kit, LINKS, naming(LINK))).state).toBe('done');
});

test('2a, RR 01: of two files sent at once, one is taken', async () => {
  const { client, simulator } = createTestKit();
  await Promise.all([LINK, SECOND_LINK].map((link) => client.batches.create(LINKS, naming(link))));
  await simulator.advance({ by: 'PT1M' });
  expect((await client.batches.list()).items.map(({ state }) => state).sort()).toEqual(['done', 'rejected']);
});

test("2a, RR 02: more than the policy's share of the links is rejected", async () => {
  const both = naming(LINK, SECOND_LINK);
  expect(await run(createTestKit(), LINKS, both)).toMatchObject({
    state: 'rejected',
    rejectionCode: '02',
    description: 'Przekroczenie progu % dla łączy w przesłanym pliku.',
  });
  expect((await run(createTestKit({ policy: { batch: { priorityLinksPercent: 100 } } }), LINKS, both)).state).toBe(
    'done',
  );
});

test('the back office can reject with any code', async () => {
  const { client, simulator } = createTestKit();
  const { id } = await client.batches.create(LINKS, naming(LINK));
  const act = (code) => simulator.act({ resource: 'updateTableTask', id, type: 'reject', code });
  await expect(act('04')).rejects.toMatchObject({ status: 400 });
  expect(await act('02')).toMatchObject({ state: 'rejected', rejectionCode: '02' });
});

test('validate foretells a rejection, and without the facts says what it lacks', async () => {
  const kit = createTestKit();
  const { tableType, relatedParty } = (await upload(kit, LINKS, naming(LINK))).body;
  const body = { '@type': 'UpdateTableTaskV2', tableType, relatedParty };
  await kit.simulator.advance({ by: 'PT1M' });
  const bytes = new TextEncoder().encode(naming(LINK));
  const file = { bytes, name: `${LINKS}_20261223T090000`, contentType: 'text/csv', disposition: 'attachment' };
  const options = { file, sender: '4', now: '2026-12-23' };
  expect(validate('POST updateTableTask', body, { ...options, facts: await kit.simulator.facts() })).toMatchObject({
    valid: true,
    undecided: [],
    warnings: [],
    rejections: [{ code: '01' }],
  });
  expect(validate('POST updateTableTask', body, options).undecided).toContainEqual({
    rule: 'RR01',
    needs: 'facts.updateTableTasks',
  });
});
