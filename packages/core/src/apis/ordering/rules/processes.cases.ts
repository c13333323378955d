import { edit } from '../../../base/rulebook/rule-case.fixtures.ts';
import { caseList, resume } from './cases.fixtures.ts';
import * as fixtures from './orders.fixtures.ts';

const {
  assist,
  disconnection,
  line,
  migration,
  newLine,
  order,
  orderPairs,
  ref,
  selfInstallation,
  speedChange,
  stored,
} = fixtures;
const { cases, post, answer } = caseList();
export default cases;

const FUNCTIONAL = 'Błąd funkcjonalny';
const MISSING = 'Brak wymaganego pola zasobu';
const withoutCustomer = (request) => edit(request, { '/relatedParty/1': undefined });
const having = (request, values) => ({ ...request, productOrderCharacteristic: orderPairs(values) });

post('OrderCustomerPhone', 'Brak danych klienta.')
  .accepts('a customer', speedChange)
  .accepts('an order with a visit, which a validator refuses', withoutCustomer(assist))
  .refuses('a self-installation', withoutCustomer(selfInstallation), '/relatedParty')
  .refuses('a migration', withoutCustomer(migration), '/relatedParty')
  .refuses('a modification', withoutCustomer(speedChange), '/relatedParty')
  .refuses('a disconnection', withoutCustomer(disconnection), '/relatedParty');

post('DonorOnlyInMigration', FUNCTIONAL)
  .accepts('a migration', migration)
  .accepts('no donor', newLine)
  .refuses('a donor with SIMPLE', having(migration, {}), '/relatedParty/2');

post('NewLinePlace', MISSING)
  .accepts('a place', newLine)
  .refuses('none', edit(newLine, { '/orderItem/0/product/place': undefined }), '/orderItem/0/product/place');

const bare = order(selfInstallation.orderItem.slice(0, 2));
post('SelfInstallationNeedsCpe', FUNCTIONAL)
  .accepts('a CPE that is the ONT', selfInstallation)
  .accepts('a visit and no device', order(newLine.orderItem.slice(0, 2)))
  .accepts('a visit that could not be booked', having(bare, { appointmentImpossible: 'true' }))
  .refuses('no visit and no device', bare, '/orderItem');

const withCpe = (values, count) =>
  order([...newLine.orderItem.slice(0, count), line('4', 'add', 'CPE', values, { on: '2' })]);
const stbWithSameCode = {
  facts: {
    operators: fixtures.facts.operators.map((operator) => ({
      ...operator,
      deviceModels: [{ specification: 'STB', modelCode: 'CPECOMBO' }, ...operator.deviceModels],
    })),
  },
};
post('CpeActsAsOnt', FUNCTIONAL)
  .accepts('accessTerminal true', selfInstallation)
  .accepts('a separate ONT', withCpe({ modelCode: 'CPECOMBO' }, 3))
  .accepts('a model with no ONT', withCpe({ modelCode: 'CPESTANDARD' }, 2))
  .refuses('no accessTerminal', withCpe({ modelCode: 'CPECOMBO' }, 2), '/orderItem/2/product/characteristic')
  .refuses(
    'an STB model with the same code',
    withCpe({ modelCode: 'CPECOMBO' }, 2),
    '/orderItem/2/product/characteristic',
    stbWithSameCode,
  );

const SECOND = '/productOrderCharacteristic/1/value';
post('OrderCharacteristicProcess', FUNCTIONAL)
  .accepts('a mode on a disconnection', disconnection)
  .accepts('consent on a new line', having(newLine, { fiberAdditionChargeAcceptance: 'true' }))
  .accepts('no consent on an assist order', having(assist, { fiberAdditionChargeAcceptance: 'false' }))
  .refuses('a mode on a new line', having(newLine, { deactivationType: '1' }), SECOND)
  .refuses('consent on a modification', having(speedChange, { fiberAdditionChargeAcceptance: 'true' }), SECOND);

const referring = (more) => edit(disconnection, { '/orderItem/1/product': ref('Product', 'A-DATA2', more) });
post('ProductReferenceSpecification', MISSING)
  .accepts('values', disconnection)
  .accepts('a reference with one', referring({ productSpecification: ref('ProductSpecification', 'DATA2') }))
  .refuses('a reference with none', referring(), '/orderItem/1/product/productSpecification');

const naming = (visit, ...ids) => resume(...ids.map((id) => ({ id, appointment: ref('Appointment', visit) })));
answer('NewVisitOnEveryLine', FUNCTIONAL)
  .accepts('every line', naming('W', 1, 2, 3, 4, 5, 6, 7))
  .accepts('the same visit on one line', naming('V', 3))
  .accepts('the only added line of a swap', naming('W', 4), { current: stored(fixtures.technologyChange, 'pending') })
  .refuses('one line of seven', naming('W', 3), '/orderItem');
