import type { RuleContext } from '../../base/rulebook/context.ts';
import { binder, defineRule, defineWarning, type Condition } from '../../base/rulebook/rule.ts';
import { valueOf } from '../../base/wire/common.ts';
import { quote } from '../../base/wire/json.ts';
import { operators } from '../../base/world/operator.ts';
import { fibreTechnologies } from '../catalog/characteristics.ts';
import { isOpen, orders, ordersNaming } from '../ordering/codecs.ts';
import { products, withDependants } from './codecs.ts';
import { FILTERS, filtersOf, searchProducts } from './search.ts';

const { onRequest } = binder<RuleContext>();

const isSearch = (context: RuleContext) => context.param('id') === undefined;
const searchBy = (name: string): Condition<RuleContext> => ({
  text: `the request is a search by ${name}`,
  holds: (context) => isSearch(context) && filtersOf(context.query)[1] === name,
});
const byLinkId = searchBy('linkId');
const requestFinding = (hint: string) => ({ pointer: '', hint });
const CONSENT = 'X_CLIENT_ASSENT';

export const productRules = [
  onRequest(
    defineRule(
      'ValidateRequester',
      'Operator wykonujący żądanie nie jest aktywny w Systemie',
      'The sender is an active operator.',
      { status: 400, code: 26 },
    ),
    (context) =>
      !context.one(operators, context.sender)?.active &&
      requestFinding(`Operator ${quote(context.sender)} is unknown or not active.`),
  ),
  onRequest(
    defineRule('ValidateProductFilteringCriteria', '', 'The request gives a product id, or all three filters.', {
      status: 400,
      code: 27,
    }),
    (context) => {
      const absent = isSearch(context)
        ? FILTERS.filter((_, index) => filtersOf(context.query)[index] === undefined)
        : [];
      return (
        absent.length > 0 && requestFinding(`Add to the query: ${absent.join(', ')}. Or put a product id in the path.`)
      );
    },
  ),
  onRequest(
    defineRule(
      'ValidateFindProductByCharacteristic',
      'Nieprawidłowa wartość specyfikacji lub/i kodu charakterystyki. Dozwolone są dwa przypadki: charakterystyka "linkId" i specyfikacja "ACCESS" lub charakterystyka "remoteId" i jedna ze specyfikacji <lista kategorii produktów których typ specyfikacji to VLAN_BROADBAND, elementy listy rodzielone przecinkiem>',
      'A search is for ACCESS by linkId, or for a VLAN_BROADBAND specification by remoteId.',
      { status: 400, code: 28 },
    ),
    (context) => {
      const [specification, name, value] = filtersOf(context.query);
      if (specification === undefined || name === undefined || value === undefined) return undefined;
      if (
        name === 'linkId'
          ? specification === 'ACCESS'
          : name === 'remoteId' && context.productTypeOf(specification) === 'VLAN_BROADBAND'
      )
        return undefined;
      const broadband = context.catalog.data.specifications.flatMap(({ id, type }) =>
        type === 'VLAN_BROADBAND' ? [id] : [],
      );
      return {
        ...requestFinding(`Search for ACCESS by linkId, or for one of ${broadband.join(', ')} by remoteId.`),
        values: [broadband.join(', ')],
        ...(name !== 'remoteId' && { assumed: false }),
      };
    },
  ),
  onRequest(
    defineRule(
      'ValidateClientAssentPresence',
      'Brak nagłówka HTTP o nazwie X_CLIENT_ASSENT',
      'The consent header is there.',
      { status: 400, code: 25 },
    ),
    (context) =>
      context.header(CONSENT) === undefined && requestFinding(`Get the customer's consent, and send ${CONSENT}: TRUE.`),
    { when: byLinkId },
  ),
  onRequest(
    defineRule(
      'ValidateClientAssentValue',
      'Brak zgody abonenta na udostępniania danych',
      'The consent header says TRUE.',
      { status: 400, code: 26 },
    ),
    (context) =>
      (context.header(CONSENT) ?? 'TRUE') !== 'TRUE' &&
      requestFinding(`A search needs the customer's consent: ${CONSENT} must be TRUE, in capitals.`),
    { when: byLinkId },
  ),
  onRequest(
    defineWarning(
      'RemoteIdSearchHasAssent',
      'Brak nagłówka HTTP o nazwie X_CLIENT_ASSENT',
      'A search by remoteId has the consent header too, and it says TRUE.',
      { status: 400, code: 25 },
    ),
    (context) =>
      context.header(CONSENT) !== 'TRUE' && requestFinding(`Get the customer's consent, and send ${CONSENT}: TRUE.`),
    { when: searchBy('remoteId') },
  ),
  onRequest(
    defineRule('ProductIsFibre', 'Produkt w technologii innej niż FTTH', 'The link is a fibre link.', { code: 70 }),
    (context) => {
      const id = context.param('id');
      const found = id === undefined ? searchProducts(context, context.query)[0] : context.one(products, id);
      const technology = valueOf(found?.characteristic, 'technology');
      if (technology === undefined) return undefined;
      const fibre = fibreTechnologies(context.catalog);
      return (
        !(fibre ?? [technology]).includes(technology) &&
        requestFinding(`The link is ${technology}, and this API shows only fibre.`)
      );
    },
  ),
  onRequest(
    defineRule('LinkIsAtRest', 'Produkt o podanym ID łącza jest przetwarzany', 'No open order changes the link.', {
      code: 71,
      assumed: true,
    }),
    (context) =>
      searchProducts(context, context.query)
        .flatMap((link) => withDependants(context, link))
        .some(({ id }) => context.all(orders, ordersNaming(id)).some(isOpen)) &&
      requestFinding('An open order is changing this link. Ask again when it has ended.'),
    { when: byLinkId },
  ),
];
