import { buildServiceTest } from 'mwdk';
import { casesOf } from '../../base/rulebook/rule-case.fixtures.ts';
import { BROADBAND, LINK, ONT } from '../../registry/world/default-world.fixtures.ts';

const { passes, fails } = casesOf('POST serviceTest');
const testing = (test, product, operator = '4') => buildServiceTest({ operator, test, product });

const missing = { status: 404, message: 'Nie znaleziono zasobu', pointer: '/relatedProduct/id' };
const unsuited = (name, body, assumed = false) =>
  fails('TestSuitsProduct', name, body, {
    status: 422,
    code: 2,
    message: 'Specyfikacja testu niedostępna dla wskazanej specyfikacji produktu',
    pointer: '/testSpecification/id',
    assumed,
  });

export default [
  passes('TesterIsSender', 'the sender', testing('TEST_GPON', LINK)),
  fails('TesterIsSender', 'another operator', testing('TEST_GPON', LINK, '7'), {
    status: 400,
    message: 'Nieprawidłowa wartość pola zasobu',
    pointer: '/relatedParty/0/id',
  }),
  passes('TestedProductExists', "the sender's link", testing('TEST_GPON', LINK)),
  fails('TestedProductExists', "another's link", testing('TEST_GPON', '200000000300'), missing),
  fails('TestedProductExists', 'no product', testing('TEST_GPON', '1'), missing),
  passes('TestSuitsProduct', 'TEST_GPON on a link', testing('TEST_GPON', LINK)),
  passes('TestSuitsProduct', 'GET_TRAFFIC on broadband', testing('GET_TRAFFIC', BROADBAND)),
  passes('TestSuitsProduct', 'TEST_COMPLEX on broadband', testing('TEST_COMPLEX', BROADBAND)),
  passes('TestSuitsProduct', 'CHECK_IMPACT on a link', testing('CHECK_IMPACT', LINK)),
  unsuited('TEST_GPON on broadband', testing('TEST_GPON', BROADBAND)),
  unsuited('GET_TRAFFIC on a link', testing('GET_TRAFFIC', LINK)),
  unsuited('TEST_COMPLEX on a device', testing('TEST_COMPLEX', ONT), true),
  passes('OnlyListedFields', "the builder's fields", testing('TEST_GPON', LINK)),
  fails(
    'OnlyListedFields',
    'a configuration',
    { ...testing('TEST_GPON', LINK), characteristic: [] },
    { message: 'Nieprawidłowa wartość pola zasobu: /characteristic', pointer: '/characteristic' },
  ),
  unsuited('an unknown test', testing('TEST_DSL', LINK)),
];
