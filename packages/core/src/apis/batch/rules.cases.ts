import { casesOf, edit, NOW, worldFacts } from '../../base/rulebook/rule-case.fixtures.ts';

const { passes, fails } = casesOf('POST updateTableTask', {
  now: NOW,
  sender: '4',
  facts: { ...worldFacts, updateTableTasks: [] },
});

const task = (tableType) => ({
  '@type': 'UpdateTableTaskV2',
  tableType,
  relatedParty: [{ '@referredType': 'Organization', id: '4', role: 'owner' }],
});
const [equipment, links] = [task('subjectEquipmentData'), task('subjectPriorityLinks')];
const HEADER = 'productId;charName;newCharValue';
const GOOD = `${HEADER}\n200000000103;serialNumber;A1\n`;

const sending = (content = GOOD, more = {}) => ({
  file: {
    bytes: typeof content === 'string' ? new TextEncoder().encode(content) : content,
    name: 'subjectEquipmentData_20261222T090000',
    contentType: 'text/csv; charset=UTF-8',
    disposition: 'attachment',
    ...more,
  },
});
const refused = (message) => ({ message, pointer: '', status: 422, code: 1 });

const badName = (name, file) =>
  fails('ValidateCSVFileName', name, equipment, refused('Błędny format nazwy załącznika'), sending(GOOD, file));
const badFormat = (name, ...file) =>
  fails('ValidateCSVFormat', name, equipment, refused('Błędny format załącznika'), sending(...file));
const BAD_CONTENT = refused('Błąd walidacji zawartości załącznika');
const goodEquipment = (name, text) => passes('ValidateSubjectEquipmentDataFIle', name, equipment, sending(text));
const badEquipment = (name, text, assumed = false) =>
  fails('ValidateSubjectEquipmentDataFIle', name, equipment, { ...BAD_CONTENT, assumed }, sending(text));
const badLinks = (name, text) => fails('ValidateSubjectPiorityLinksFIle', name, links, BAD_CONTENT, sending(text));

const naming = (...ids) => sending(['linkId', ...ids].join('\n'));
const after = (lastUpdate, state = 'done') => ({
  ...naming('200000000100'),
  facts: { updateTableTasks: [{ ...links, id: '1', state, lastUpdate }] },
});
const rejected = (code, message) => ({ code, message, pointer: '' });

export default [
  passes('ValidateRecipientExists', 'the sender as owner', equipment),
  passes('BulkUpdateOwnerName', "the operator's name", edit(equipment, { '/relatedParty/0/name': 'Operator' })),
  fails('BulkUpdateOwnerName', 'another name', edit(equipment, { '/relatedParty/0/name': 'Operator 7' }), {
    message: 'Błąd funkcjonalny',
    pointer: '/relatedParty/0/name',
  }),
  fails('ValidateRecipientExists', 'another owner', edit(equipment, { '/relatedParty/0/id': '7' }), {
    message: 'Brak danych biorcy.',
    pointer: '/relatedParty/0/id',
  }),

  passes('ValidateCSVFileName', 'the table and a time', equipment, sending()),
  badName('the other table', { name: 'subjectPriorityLinks_20261222T090000' }),
  badName('an extension', { name: 'subjectEquipmentData_20261222T090000.csv' }),
  badName('a day that does not exist', { name: 'subjectEquipmentData_20260230T090000' }),
  badName('no name', { name: undefined }),
  badName('an inline part', { disposition: 'inline' }),

  passes('ValidateCSVFormat', 'UTF-8', equipment, sending(`${HEADER}\n1;a;żółć`)),
  passes('ValidateCSVFormat', 'a type with no charset', equipment, sending(GOOD, { contentType: 'text/csv' })),
  badFormat('a byte-order mark', `\uFEFF${GOOD}`),
  badFormat('Windows-1250', Uint8Array.of(0x31, 0x3b, 0xbf, 0xf3)),
  badFormat('UTF-16 with no mark', Buffer.from(GOOD, 'utf16le')),
  badFormat('another type', GOOD, { contentType: 'text/plain' }),
  badFormat('another charset', GOOD, { contentType: 'text/csv; charset=windows-1250' }),

  goodEquipment('the longest cells', `${HEADER}\n${'9'.repeat(12)};${'n'.repeat(50)};${'ż'.repeat(2048)}`),
  goodEquipment('a semicolon after the header', `${HEADER};\n1;a;b\n2;a;b;\n`),
  goodEquipment('a quoted semicolon', `${HEADER}\n1;a;"b;c"\n`),
  badEquipment('an empty file', ''),
  badEquipment('commas', GOOD.replaceAll(';', ',')),
  badEquipment('CRLF', GOOD.replaceAll('\n', '\r\n')),
  badEquipment('no header', '1;a;b\n'),
  badEquipment('columns in another order', 'charName;productId;newCharValue\na;1;b\n', true),
  badEquipment('thirteen digits', `${HEADER}\n${'9'.repeat(13)};a;b`),
  badEquipment('an id that is no number', `${HEADER}\n1,23457E+11;a;b`),
  badEquipment('a long name', `${HEADER}\n1;${'n'.repeat(51)};b`),
  badEquipment('a long value', `${HEADER}\n1;a;${'v'.repeat(2049)}`),
  badEquipment('no value', `${HEADER}\n1;a;`),
  badEquipment('a fourth cell', `${HEADER}\n1;a;b;c`),
  badEquipment('an empty row', `${HEADER}\n\n1;a;b`),
  badEquipment('an open quotation mark', `${HEADER}\n1;a;"b\n2;a;b\n`),

  passes('ValidateSubjectPiorityLinksFIle', 'twelve characters', links, naming('200000000100')),
  passes('ValidateSubjectPiorityLinksFIle', 'the header "# linkId"', links, sending('# linkId\n1\n')),
  badLinks('thirteen characters', 'linkId\n2000000001000\n'),
  badLinks('no header', '200000000100\n'),

  passes('RR01', 'a month after the last', links, after('2026-11-22T09:00:00+01:00')),
  passes('RR01', 'one after a rejection', links, after(NOW, 'rejected')),
  fails(
    'RR01',
    'a second less',
    links,
    rejected(1, 'Próba aktualizacji bazy podmiotów częściej niż 1 raz na 1 miesiąc.'),
    after('2026-11-22T09:00:01+01:00'),
  ),
  passes('RR02', 'one link of two, twice', links, naming('200000000100', '200000000100')),
  fails(
    'RR02',
    'both links',
    links,
    rejected(2, 'Przekroczenie progu % dla łączy w przesłanym pliku.'),
    naming('200000000100', '200000000200'),
  ),
  passes('RR03', "the sender's link", links, naming('200000000100')),
  fails(
    'RR03',
    "another's link",
    links,
    rejected(3, 'Inny powód odrzucenia (szczegóły w pliku).'),
    naming('200000000300'),
  ),
];
