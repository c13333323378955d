// Less usual orders. `verified` holds each against `validate`, with every fact known.
import { buildQualification } from 'mwdk';
import { createTestKit } from 'mwdk/testing';
import { expect, test } from 'vitest';
import { flat } from '../../journey.fixtures.ts';
import {
  bitstream,
  combo,
  COMBO_LINK,
  cpe,
  CREATION,
  DATE,
  ont,
  REMOVAL,
  stb,
  verified,
  wanted,
} from './orders.fixtures.ts';

const dated = { requestedCompletionDate: DATE };
const ownCombo = wanted('CPE', { ...combo.characteristics, deliveryType: 'NONE', equipmentNetId: 'MWDK0000ABCD' });
const [BSA, DATA2, ONT] = [wanted('BITSTREAML2'), wanted('DATA2'), 'ACCESS_TERMINAL'];
const LINE = ['ACCESS', 'BITSTREAML2', ONT];

test.each([
  [
    'a line with a SIM',
    'newLine',
    { place: flat(1, 135), products: [bitstream(), ont, wanted('SIM', { modelCode: 'SIMSTANDARD' })] },
    [...LINE, 'SIM'],
    [],
  ],
  [
    'a line for which no visit could be booked',
    'newLine',
    { ...dated, characteristics: { appointmentImpossible: true, nmoOption: '300M/50M' } },
    LINE,
    [],
  ],
  [
    'a faster option with an STB',
    'modification',
    { technology: 'FTTH', products: [bitstream('1G/300M'), stb] },
    ['STB'],
    [],
  ],
  [
    'a VAS product',
    'modification',
    { ...dated, linkId: COMBO_LINK, technology: 'FTTH', products: [DATA2, wanted('VOIP_UNICAST')] },
    ['VOIP_UNICAST'],
    [],
  ],
  [
    'XGSPON where the CPE was the ONT',
    'modification',
    { linkId: COMBO_LINK, products: [wanted('DATA2', { serviceOption: '8G/1G' }), wanted('CPE'), ont] },
    [ONT],
    [],
  ],
  ['a new ONT', 'assist', { products: [ont], replace: ['200000000102'] }, [ONT], [ONT]],
  ['two devices for one', 'assist', { linkId: COMBO_LINK, products: [DATA2, cpe, ont] }, ['CPE', ONT], ['CPE']],
  ['a swap that the operator delivers', 'assist', { ...dated, products: [BSA, ownCombo] }, ['CPE'], [ONT, 'CPE']],
])('%s is valid, and is carried out after an RTN', async (_, process, options, created, removed) => {
  const { id, client, act, visit, rebook, wait, news } = await verified(process, options);
  await act('technicalFailure', { code: '2003' });
  await client.orders.resume(id, { appointmentId: visit && (await rebook()).id });
  await wait('P30D');
  const told = await news();
  const of = (eventType) => told.filter(([, type]) => type === eventType).map(([, , specification]) => specification);
  expect([of(CREATION), of(REMOVAL)]).toEqual([created, removed]);
});

test('a visit that no line may name is refused, not dropped', async () => {
  const options = { ...dated, technology: 'FTTH', products: [bitstream('1G/300M')] };
  const { id, client, act, rebook } = await verified('modification', options);
  await act('technicalFailure', { code: '2009' });
  await expect(client.orders.resume(id, { appointmentId: (await rebook()).id })).rejects.toThrow(
    /no line may name a new visit/,
  );
});

test('a migration from copper is carried out after an RTN, with a qualification of its address', async () => {
  const kit = createTestKit();
  const [linkId, place] = ['200000000400', flat(4, 133)];
  // A copper link is unqualified, so the address is qualified and the link is named only in the order.
  const qualification = await kit.client.qualifications.create(
    buildQualification({ operator: '4', place, activation: '2027-01-15' }),
  );
  const [access] = qualification.productOfferingQualificationItem;
  access.product.characteristic.push({ '@type': 'ProductCharacteristic', name: 'linkId', value: linkId });
  const { id, client, act, rebook, wait, news } = await verified('migration', { linkId, place, qualification }, kit);
  await act('technicalFailure', { code: '2003' });
  await client.orders.resume(id, { appointmentId: (await rebook()).id });
  await wait('P30D');
  const told = await news();
  const of = (eventType) => told.filter(([, type]) => type === eventType).map(([, , specification]) => specification);
  expect([of(CREATION), of(REMOVAL)]).toEqual([LINE, ['ACCESS']]);
});
