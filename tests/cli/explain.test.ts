import { dictionaries, rules } from 'mwdk';
import { expect, test } from 'vitest';
import { mwdk } from './command.fixtures.ts';

const titles = async (...query) => (await mwdk('explain', ...query)).out.match(/^\S.*?(?=:)/gm);

test("a validator's name gives both texts and when it runs", async () => {
  const { out, code } = await mwdk('explain', 'ValidateRecipientExists');
  expect(out).toMatch(
    /^ValidateRecipientExists: refused with 422\/1\n {2}Polish {3}Brak danych biorcy\.\n {2}English {2}\w/,
  );
  expect(out).toContain('runs on  POST productOrder');
  expect(code).toBe(0);
});

test.each([
  ['recipientexists', ['ValidateRecipientExists']],
  ['1011', ['NWF1011']],
  ['nwf 1036', ['NWF1036']],
  ['RTN 2006', ['RTN 2006']],
  ['RR-FIA 2', ['RR-FIA-2']],
  ['financial-complaint-rejection-code 10004', ['FINANCIAL-COMPLAINT-10004']],
  ['4002', ['registrationState 4002']],
  ['422/109', ['AppointmentWorkingDay']],
  ['412', ['PreconditionFailed']],
  ['400/23', ['MissingField', 'InvalidParameter']],
  ['PZO', ['documentType PZO']],
])('%s names %j', async (query, expected) => expect(await titles(...query.split(' '))).toEqual(expected));

test.each([
  [
    'with its placeholder filled',
    'Przedmiot zamówienia 17 jest niezgodny z Katalogiem Produktów',
    'ValidateProductSpecification',
  ],
  ['inside a log line', '2026-12-22 09:00:01 ERROR Umowa 7: "Brak danych biorcy." (422)', 'ValidateRecipientExists'],
  ['escaped as JSON', String.raw`{"description":"Um\u00f3wienie nie jest ju\u017c aktywne"}`, 'NWF1002'],
  ['without Polish letters', 'ZBYT POZNA GODZINA  WSKAZANA W ZAMOWIENIU', 'NWF1006'],
  ['with a range filled in', 'Data nie mieści się w przedziale <2026-12-28, 2027-04-01>', 'NWF1005'],
])('a message %s is found', async (_name, message, expected) => {
  const found = await titles(message);
  expect(found).toContain(expected);
  expect(found).not.toContain('documentType UMO');
});

test('a whole error body gives each of its messages, in order', async () => {
  const details = [
    { message: 'Proponowany termin nie jest dniem roboczym.' },
    { message: 'Slot został już zarezerwowany.' },
  ];
  expect(await titles(JSON.stringify({ details }))).toEqual(['AppointmentWorkingDay', 'AppointmentSlotFree']);
});

test('a message that the log cut short is offered as a near match', async () => {
  const { out } = await mwdk('explain', 'Samoinstalacja wymaga aktywnego gnia');
  expect(out).toMatch(/^Nothing is exactly[^]*NWF1036/);
});

test("every validator's message and every dictionary's entry leads back to it", async () => {
  const lost = [];
  const leads = async (query, to) => (await mwdk('explain', '--', query)).out.includes(to) || lost.push(query);
  for (const { id, messages } of rules) {
    for (const message of messages.filter(Boolean)) await leads(message.replace(/<+[^<>]+>+/g, '42'), id);
  }
  for (const [code, { description, gloss }] of Object.values(dictionaries).flatMap(Object.entries)) {
    await leads(code, description);
    await leads(description, gloss.slice(0, 40));
  }
  expect(lost).toEqual([]);
});

test.each(['1099', 'NWF 1099', 'zupełnie inny komunikat', '?'])('%s is unknown', async (query) => {
  expect(await mwdk('explain', query)).toEqual({
    out: '',
    err: expect.stringContaining('No validator, code'),
    code: 1,
  });
});

test.each(['422 109', '422-109', '422: 109', '422 / 109'])('%s is a status and a code', async (query) =>
  expect(await titles(...query.split(' '))).toEqual(['AppointmentWorkingDay']),
);

test.each([
  ['ValidateRecipientExsts', 'ValidateRecipientExists'],
  ['ValidoteRecipientExists', 'ValidateRecipientExists'],
  ['AppointmentWorkingDey', 'AppointmentWorkingDay'],
  ['RTM 2006', 'RTN 2006'],
  ['pending.rtm', 'pending.rtn'],
])('%s is taken for %s', async (query, meant) => {
  const { code, out } = await mwdk('explain', query);
  expect([code, out]).toEqual([0, expect.stringContaining(`Did you mean "${meant}"?`)]);
  expect(out).toContain((await mwdk('explain', meant)).out);
});

test('a common error has a meaning, not only its name', async () =>
  expect((await mwdk('explain', '406')).out).toMatch(/English {2}The Accept header/));

test('a wrong digit is not corrected', async () => expect((await mwdk('explain', 'RTN 2026')).code).toBe(1));

test('a state is explained with the ways into it and out of it', async () => {
  const { out } = await mwdk('explain', 'productOrder', 'pending.rtn');
  expect(out).toMatch(/^productOrder pending.rtn: a state\n {2}English {2}What leads to it: The work fails/);
  expect(out).toContain('resume, to inprogress (operator)');
  expect(out).toMatch(/expire, to cancelled \(deadline: \d+ DR\)/);
  expect(await titles('pending.rtn')).toContain('migrationOrder pending.rtn');
  expect((await mwdk('explain', 'inProgress')).out).toContain('productOrder inprogress');
});
