// Less usual orders. `verified` holds each against `validate`, with every fact known.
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
  ['a migration from copper', 'migration', { linkId: '200000000400', place: flat(4, 133) }, LINE, ['ACCESS']],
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
