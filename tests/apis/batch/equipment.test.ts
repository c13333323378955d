import { createTestKit } from 'mwdk/testing';
import { expect, test } from 'vitest';
import { BROADBAND, call, CPE, FOREIGN_ONT, heard, ONT } from '../../journey.fixtures.ts';
import { valuesOf } from '../ordering/orders.fixtures.ts';
import { CHANGE, EQUIPMENT, fetchReport, HEADER, lines, reportOf, run, upload } from './batch.fixtures.ts';

const ONE_ROW = lines(HEADER, `${CPE};serialNumber;NEW1`);
const valuesOn = async (client, id) => valuesOf((await client.products.get(id)).characteristic);

test('1: a good file gets 202 and an acknowledged task, whose own fields the sender cannot set', async () => {
  const kit = createTestKit();
  const { status, body } = await upload(kit, EQUIPMENT, ONE_ROW, { extra: { state: 'done', reportUrl: 'x' } });
  expect([status, body.state, body.reportUrl]).toEqual([202, 'acknowledged', undefined]);
  expect((await call(kit, 'GET', `/batchManagement/v2/updateTableTask/${body.id}?fields=id,state`)).body).toEqual({
    '@type': 'UpdateTableTaskV2',
    '@baseType': 'UpdateTableTask',
    id: body.id,
    state: 'acknowledged',
  });
  expect(await kit.client.batches.report(body.id)).toBeUndefined();
  expect(await heard(kit)).toEqual([]);
});

test('1a: faults of both parts come in one error, and no task is made', async () => {
  const kit = createTestKit();
  const { status, body } = await upload(kit, EQUIPMENT, `\uFEFF${lines(HEADER, 'x;a;b', '1;a;b', '2;a;')}`, {
    name: 'a.csv',
    owner: '7',
  });
  expect([status, body.code]).toEqual([422, 1]);
  expect(body.details.map(({ message }) => message)).toEqual([
    'Brak danych biorcy.',
    'Błędny format nazwy załącznika',
    'Błędny format załącznika',
    'Błąd walidacji zawartości załącznika',
  ]);
  expect(body.details[3].description).toMatch(/^Row 2: productId .* Row 4: newCharValue /);
  expect((await kit.client.batches.list()).total).toBe(0);
});

test('1a: a request with no file, or for an unknown table, is a 400', async () => {
  const kit = createTestKit();
  expect((await upload(kit, EQUIPMENT, undefined)).status).toBe(400);
  expect(await upload(kit, 'subjectOther', ONE_ROW)).toMatchObject({ status: 400, body: { code: 24 } });
});

test('2 and 3: the task starts and ends, and each product is notified once between', async () => {
  const kit = createTestKit();
  const rows = [`${ONT};modelCode;ONT2`, `${CPE};serialNumber;A`, `${ONT};serialNumber;B`, `${CPE};serialNumber;C`];
  expect(await run(kit, EQUIPMENT, lines(HEADER, ...rows))).toMatchObject({
    state: 'done',
    lastUpdate: '2026-12-22T09:00:30+01:00',
  });
  expect(await heard(kit)).toEqual([
    [CHANGE, 'inprogress'],
    ['ProductAttributeValueChangeNotification', 'active'],
    ['ProductAttributeValueChangeNotification', 'active'],
    [CHANGE, 'done'],
  ]);
  expect(await valuesOn(kit.client, ONT)).toEqual({ modelCode: 'ONT2', serialNumber: 'B' });
  expect(await valuesOn(kit.client, CPE)).toMatchObject({ modelCode: 'CPESTANDARD', serialNumber: 'C' });
});

test('a bad row stops no other, and the report says what is wrong with it', async () => {
  const kit = createTestKit();
  await kit.simulator.act({ resource: 'product', id: ONT, type: 'remove' });
  const outcomes = [
    [`${FOREIGN_ONT};serialNumber;X`, 'produkt nie należy do wywołującego'],
    ['1;serialNumber;X', 'produkt nie należy do wywołującego'],
    [`${CPE};serialNumber;"=ż;""1"""`, ''],
    [`${ONT};serialNumber;X`, 'produkt nie jest aktywny'],
    [`${BROADBAND};serviceOption;1G/300M`, 'produkt nie jest urządzeniem'],
    [`${CPE};__proto__;X`, 'produkt nie posiada takiej charakterystyki'],
    [`${CPE};accessTerminal;maybe`, 'niedozwolona wartość charakterystyki'],
  ];
  const task = await run(kit, EQUIPMENT, lines(HEADER, ...outcomes.map(([row]) => row)));
  expect(await reportOf(kit, task)).toBe(lines(`${HEADER};description`, ...outcomes.map((each) => each.join(';'))));
  expect(await valuesOn(kit.client, CPE)).toEqual({
    modelCode: 'CPESTANDARD',
    serialNumber: '=ż;"1"',
    accessTerminal: 'false',
  });
  expect(await valuesOn(kit.clientFor('7'), FOREIGN_ONT)).toEqual({ serialNumber: 'ONT000000301' });

  const { rows, failed } = await kit.client.batches.report(task.id);
  expect(rows[2]).toEqual({ productId: CPE, charName: 'serialNumber', newCharValue: '=ż;"1"', description: '' });
  expect(failed).toHaveLength(6);
});

test("the report is named after the file, and is the owner's alone", async () => {
  const kit = createTestKit();
  const task = await run(kit, EQUIPMENT, ONE_ROW);
  const { headers } = await fetchReport(kit, task);
  expect(headers.get('content-type')).toBe('text/csv; charset=UTF-8');
  expect(headers.get('content-disposition')).toContain(
    'attachment; filename="subjectEquipmentData_20261222T090000_result"',
  );
  expect((await fetchReport(kit, task, '7')).status).toBe(404);
  await expect(kit.clientFor('7').batches.get(task.id)).rejects.toMatchObject({ status: 404 });
});

test('the client does not follow a reportUrl out of the API', async () => {
  const asked = [];
  const fetch = (url) => {
    asked.push(url);
    return Response.json({ id: '1', state: 'done', reportUrl: 'sftp://files.example/1_result' });
  };
  await expect(createTestKit().clientFor('4', { fetch }).batches.report('1')).rejects.toThrow('outside baseUrl');
  expect(asked).toHaveLength(1);
});

test('in manual mode the task waits for the back office, which cannot reject it', async () => {
  const kit = createTestKit({ manual: true });
  const { id, state } = await run(kit, EQUIPMENT, [{ productId: CPE, charName: 'serialNumber', newCharValue: 5 }]);
  const act = (type) => kit.simulator.act({ resource: 'updateTableTask', id, type });
  expect(state).toBe('acknowledged');
  await expect(act('reject')).rejects.toMatchObject({ status: 409, allowed: ['start'] });
  await act('start');
  await act('complete');
  expect((await valuesOn(kit.client, CPE)).serialNumber).toBe('5');
});

test('a file of more rows than the limit is refused, and the limit is named', async () => {
  const kit = createTestKit();
  const text = `${HEADER}\n${'1;a;b\n'.repeat(500_001)}`;
  expect((await upload(kit, EQUIPMENT, text)).body.details[0].description).toContain('limit of 500000');
  await expect(kit.client.batches.create(EQUIPMENT, text)).rejects.toThrow('limit of 500000');
});
