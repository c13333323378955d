import { edit } from '../../../base/rulebook/rule-case.fixtures.ts';
import { caseList } from './cases.fixtures.ts';
import {
  assist,
  disconnection,
  migration,
  newLine,
  orderPairs,
  speedChange,
  swapFromCombo,
} from './orders.fixtures.ts';

const { cases, post, change } = caseList();
export default cases;

const having = (base, values) => ({
  ...base,
  productOrderCharacteristic: [...base.productOrderCharacteristic, ...orderPairs(values).slice(1)],
});
const SECOND = '/productOrderCharacteristic/1/value';

const ABSENT = 'Brak wymaganych charakterystyk zamówienia: additionalCategory';
post('ValidateOrderCharacteristicReq', ABSENT)
  .accepts('additionalCategory', newLine)
  .refuses('none', edit(newLine, { '/productOrderCharacteristic': undefined }), '/productOrderCharacteristic');
change('ValidateOrderCharacteristicReq', ABSENT)
  .accepts('a patch that leaves them out', { description: 'Opis' })
  .refuses('a patch that removes them', { productOrderCharacteristic: null }, '/productOrderCharacteristic');

const BAD = 'Błąd walidacji nazwy lub wartości charakterystyk zamówienia:';
post('ValidateOrderCharacteristicValue')
  .accepts(
    'known ones',
    having(newLine, {
      nmoOption: '1G/300M',
      commercialUnit: 'true',
      fiberAdditionChargeAcceptance: 'true',
      appointmentImpossible: 'false',
    }),
  )
  .refuses(
    'a misspelt name and a bad value',
    having(newLine, { fiberAdditionaChargeAcceptance: 'true', deactivationType: '4' }),
    '/productOrderCharacteristic/1/name',
    { message: `${BAD} fiberAdditionaChargeAcceptance, deactivationType`, assumed: false },
  )
  .refuses('an unknown speed', having(newLine, { nmoOption: '5G/5G' }), SECOND, {
    message: `${BAD} nmoOption`,
    assumed: true,
  })
  .refuses(
    'two categories',
    edit(newLine, { '/productOrderCharacteristic/-': migration.productOrderCharacteristic[0] }),
    SECOND,
    { message: `${BAD} additionalCategory` },
  );

post('ValidateNmoOptionExists', 'Błąd walidacji wymagalności charakterystyki nmoOption')
  .accepts('a change of speed', having(speedChange, { nmoOption: '1G/300M' }))
  .refuses('devices alone', having(assist, { nmoOption: '1G/300M' }), SECOND)
  .refuses('a disconnection', having(disconnection, { nmoOption: '1G/300M' }), '/productOrderCharacteristic/2/value');

post('ValidateCommercialUnit', 'Charakterystyka zamówienia "Lokal usługowy" nie może wystąpić na zamówieniu')
  .accepts('true on a new line', having(newLine, { commercialUnit: 'true' }))
  .accepts('false on a swap', swapFromCombo)
  .accepts('true on devices alone', having(assist, { commercialUnit: 'true' }))
  .refuses('true on a change of speed', having(speedChange, { commercialUnit: 'true' }), SECOND);

post('ValidateAdditionFiberWorkloadExists', 'Błąd walidacji wymagalności charakterystyki additionFIberWorkload')
  .accepts('a new line', having(newLine, { additionFiberWorkload: '1' }))
  .refuses('a migration', having(migration, { additionFiberWorkload: '1' }), SECOND)
  .refuses('a change of speed', having(speedChange, { additionFiberWorkload: '1' }), SECOND);
