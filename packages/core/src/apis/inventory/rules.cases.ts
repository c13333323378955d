import { casesOf, worldFacts } from '../../base/rulebook/rule-case.fixtures.ts';
import { LINK } from '../../registry/world/default-world.fixtures.ts';

const search = (specification, name, value) => ({
  query: { 'productSpecification.id': specification, 'characteristic.name.eq': name, 'characteristic.value': value },
});
const cases = casesOf('GET product', {
  sender: '4',
  facts: worldFacts,
  headers: { X_CLIENT_ASSENT: 'TRUE' },
  ...search('ACCESS', 'linkId', LINK),
});
const passes = (rule, name, options) => cases.passes(rule, name, undefined, options);
const fails = (rule, name, status, code, message, options) =>
  cases.fails(rule, name, undefined, { status, code, message, pointer: '' }, options);
const withOrder = (state) => ({
  facts: { orders: [{ id: '1', state, orderItem: [{ product: { id: '200000000101' } }] }] },
});

export default [
  passes('ValidateRequester', 'an active operator'),
  fails('ValidateRequester', 'an inactive one', 400, 26, 'Operator wykonujący żądanie nie jest aktywny w Systemie', {
    sender: '9',
  }),
  passes('ValidateProductFilteringCriteria', 'all three filters'),
  passes('ValidateProductFilteringCriteria', 'an id', { query: {}, params: { id: LINK } }),
  fails('ValidateProductFilteringCriteria', 'two filters', 400, 27, '', search('ACCESS', 'linkId')),
  passes('ValidateFindProductByCharacteristic', 'broadband by remoteId', search('DATA2', 'remoteId', 'x')),
  fails(
    'ValidateFindProductByCharacteristic',
    'broadband by linkId',
    400,
    28,
    'Nieprawidłowa wartość specyfikacji lub/i kodu charakterystyki. Dozwolone są dwa przypadki: charakterystyka "linkId" i specyfikacja "ACCESS" lub charakterystyka "remoteId" i jedna ze specyfikacji BITSTREAML2, DATA2, DATA2PLUS, IP_UNMANAGED',
    search('DATA2', 'linkId', LINK),
  ),
  passes('ValidateClientAssentPresence', 'the header in any case', { headers: { x_client_assent: 'TRUE' } }),
  fails('ValidateClientAssentPresence', 'no header', 400, 25, 'Brak nagłówka HTTP o nazwie X_CLIENT_ASSENT', {
    headers: {},
  }),
  passes('ValidateClientAssentValue', 'TRUE'),
  fails('ValidateClientAssentValue', 'FALSE', 400, 26, 'Brak zgody abonenta na udostępniania danych', {
    headers: { X_CLIENT_ASSENT: 'FALSE' },
  }),
  passes('RemoteIdSearchHasAssent', 'TRUE', search('DATA2', 'remoteId', 'x')),
  ...[{}, { X_CLIENT_ASSENT: 'FALSE' }].map((headers) =>
    fails('RemoteIdSearchHasAssent', JSON.stringify(headers), 400, 25, 'Brak nagłówka HTTP o nazwie X_CLIENT_ASSENT', {
      ...search('DATA2', 'remoteId', 'x'),
      headers,
    }),
  ),
  passes('ProductIsFibre', 'a fibre link'),
  fails(
    'ProductIsFibre',
    'a copper link',
    422,
    70,
    'Produkt w technologii innej niż FTTH',
    search('ACCESS', 'linkId', '200000000400'),
  ),
  passes('LinkIsAtRest', 'a completed order', withOrder('completed')),
  fails(
    'LinkIsAtRest',
    'an open order on its broadband',
    422,
    71,
    'Produkt o podanym ID łącza jest przetwarzany',
    withOrder('inprogress'),
  ),
];
