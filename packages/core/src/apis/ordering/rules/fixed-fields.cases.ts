import { edit } from '../../../base/rulebook/rule-case.fixtures.ts';
import { caseList, lines, resume } from './cases.fixtures.ts';
import { line, migration, named, newLine, ref, stb, stored, visit } from './orders.fixtures.ts';

const { cases, change, answer } = caseList();
export default cases;

const current = stored(newLine, 'inprogress');
const refusing =
  (rule) =>
  (name, body, pointer, assumed = false) =>
    rule.refuses(name, body, pointer, { message: `Nieprawidłowa wartość pola zasobu: ${pointer}`, assumed });

const inProgress = refusing(
  change('NonPatchableOrderField')
    .accepts('the patchable fields', { externalId: 'F', description: null, documents: named('UMO', 'PZO') })
    .accepts('fixed fields as they are', edit(current, { '/orderItem': undefined, '/completionDate': null }))
    .accepts(
      'a new speed on the stored line',
      lines(edit(current.orderItem[1], { '/action': 'modify', '/product/characteristic/0/value': '1G/300M' })),
    ),
);
for (const field of ['id', 'href', '@type', '@baseType', 'orderDate', 'completionDate'])
  inProgress(`another ${field}`, { [field]: 'other' }, `/${field}`);
inProgress('a new date', { requestedCompletionDate: '2027-01-05T10:00:00+01:00' }, '/requestedCompletionDate', true);
inProgress(
  'another category',
  { productOrderCharacteristic: migration.productOrderCharacteristic },
  '/productOrderCharacteristic',
  true,
);
inProgress('a dropped document', { documents: named('UMO') }, '/documents');
inProgress('no documents', { documents: null }, '/documents');
inProgress('a new line with a used id', lines(line('4', 'add', 'STB', stb)), '/orderItem/0/id', true);
inProgress('one line twice', lines(line('8', 'add', 'STB', stb), line(8, 'add', 'STB', stb)), '/orderItem/1/id', true);
inProgress('two of one STB', lines(line('8', 'add', 'STB', stb, { quantity: 2 })), '/orderItem/0/quantity');
inProgress(
  'a new line with a product id',
  lines(line('8', 'add', 'STB', stb, { of: 'A-STB' })),
  '/orderItem/0/product/id',
  true,
);
inProgress(
  'a change with no action',
  lines({ id: '2', product: { characteristic: [] } }),
  '/orderItem/0/product/characteristic',
  true,
);

const pending = refusing(
  answer('NonPatchableOrderField').accepts(
    'a new visit beside unchanged fields',
    resume({
      id: 3,
      '@baseType': 'OrderItem',
      state: 'pending',
      productOffering: ref('ProductOffering', 'ACCESS_TERMINAL_FERC'),
      appointment: ref('Appointment', 'W'),
    }),
  ),
);
pending('an unknown line', resume({ id: '9', appointment: visit }), '/orderItem/0/id', true);
pending("a line's state", resume({ id: '3', state: 'completed' }), '/orderItem/0/state');
pending('a product id', resume({ id: '3', product: { id: 'A' } }), '/orderItem/0/product/id');
pending(
  'another offering',
  resume({ id: '3', productOffering: ref('ProductOffering', 'CPE') }),
  '/orderItem/0/productOffering',
);
pending(
  'another qualification',
  resume({ id: '3', qualification: newLine.orderItem[0].qualification }),
  '/orderItem/0/qualification',
);
