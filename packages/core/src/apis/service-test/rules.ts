// The specification's list of validators has none for line tests. These rules come from the API's own description.
import type { RuleContext } from '../../base/rulebook/context.ts';
import { binder, defineRule, type Findings } from '../../base/rulebook/rule.ts';
import { checkRecipient } from '../../base/rulebook/shared-rules.ts';
import { checkListedFields, onlyListedFields } from '../../base/rulebook/unlisted-fields.ts';
import { partyIn } from '../../base/wire/common.ts';
import { quote } from '../../base/wire/json.ts';
import { products } from '../inventory/codecs.ts';
import { isTestSpecification, LISTED_FIELDS, TEST_SPECIFICATIONS, type ServiceTestRequest } from './codecs.ts';

type Request = RuleContext<ServiceTestRequest>;
const { onRequest } = binder<Request>();

export const platformFailure = defineRule(
  'MeasuringPlatformWorks',
  'Błąd platformy pomiarowej',
  'The measuring platform answers.',
);

function ownProduct(request: Request) {
  const product = request.one(products, request.body.relatedProduct.id);
  return product?.status === 'active' && partyIn(product.relatedParty, 'owner') === request.sender
    ? product
    : undefined;
}

function checkSuitability(request: Request): Findings {
  const pointer = '/testSpecification/id';
  const test = request.body.testSpecification.id;
  if (!isTestSpecification(test))
    return { pointer, hint: `There is no test ${quote(test)}. Use one of: ${TEST_SPECIFICATIONS.join(', ')}.` };
  const type = ownProduct(request)?.productSpecification.productSpecificationType;
  const { productTypes } = request.policy.serviceTest;
  if (type === undefined || productTypes[test].includes(type)) return undefined;
  const suitable = TEST_SPECIFICATIONS.filter((other) => productTypes[other].includes(type));
  const advice = suitable.length > 0 ? `It takes ${suitable.join(', ')}.` : 'Test its link or its broadband.';
  return {
    pointer,
    hint: `${test} is for ${productTypes[test].join(' or ')}, and the product is of type ${type}. ${advice}`,
    assumed: test === 'TEST_COMPLEX' || test === 'CHECK_IMPACT',
  };
}

export const serviceTestRules = [
  onRequest(
    defineRule(
      'TesterIsSender',
      'Nieprawidłowa wartość pola zasobu',
      'The owner is an active operator, and is the sender.',
      {
        status: 400,
        code: 24,
        assumed: true,
      },
    ),
    checkRecipient,
  ),
  onRequest(
    defineRule('TestedProductExists', 'Nie znaleziono zasobu', "The product is active, and is the sender's.", {
      status: 404,
      code: 60,
      assumed: true,
    }),
    (request) =>
      !ownProduct(request) && {
        pointer: '/relatedProduct/id',
        hint: `You have no active product ${quote(request.body.relatedProduct.id)}.`,
      },
  ),
  onRequest(
    defineRule(
      'TestSuitsProduct',
      'Specyfikacja testu niedostępna dla wskazanej specyfikacji produktu',
      "The test is one of the four, and suits the product's type.",
      { code: 2 },
    ),
    checkSuitability,
  ),
  onRequest(onlyListedFields, ({ body }) => checkListedFields(body, LISTED_FIELDS)),
];
