// Rules on the order as a whole: who sends it, and what every order must have.
import { defineRule } from '../../../base/rulebook/rule.ts';
import {
  checkNoChannel,
  checkRecipient,
  possibleFields,
  recipientExists,
} from '../../../base/rulebook/shared-rules.ts';
import { referredId } from '../../../base/wire/common.ts';
import { quote } from '../../../base/wire/json.ts';
import { appointmentIdOf, ORDER_SPECIFICATION } from '../codecs.ts';
import type { Line } from '../lines.ts';
import { relatedIdsOf } from '../link.ts';
import { patch, post, SERVICES, type RuleGroup } from './binding.ts';
import { adds, keepsAccess, ofType, duplicates } from './order-queries.ts';

const lineExists = defineRule(
  'ValidateOrderItemExists',
  'W żądaniu nie została przesłana żadna pozycja do utworzenia/modyfikacji',
  'There is at least one line.',
);

const addsWithoutInstalledProduct = (line: Line) =>
  adds(line) && !referredId(line.product) && relatedIdsOf(line).length === 0;

export const envelope: RuleGroup = {
  post: [
    post.onRequest(recipientExists, checkRecipient),
    post.onRequest(possibleFields, checkNoChannel),
    post.onRequest(
      defineRule('ValidateCategoryDefaultValue', 'Błędna wartość domyślna kategorii', 'The category is WHOLESALE.'),
      ({ body }) => body.category !== 'WHOLESALE' && { pointer: '/category', hint: 'Set category to "WHOLESALE".' },
    ),
    post.onRequest(
      defineRule(
        'ValidateOrderSpecification',
        'Nieprawidłowa specyfikacja zamówienia',
        'The order specification is the active one.',
      ),
      ({ body }) =>
        body.productOrderSpecification.id !== ORDER_SPECIFICATION && {
          pointer: '/productOrderSpecification/id',
          hint: `Use "${ORDER_SPECIFICATION}".`,
        },
    ),
    post.onRequest(
      defineRule('ValidateClientExists', 'Brak danych klienta.', 'There is a party in the role customer.'),
      ({ body }) =>
        !body.relatedParty.some(({ role }) => role === 'customer') && {
          pointer: '/relatedParty',
          hint: 'A visit needs someone to call: add a Person with "role": "customer", a name and a number.',
        },
      { when: { text: 'some line names a visit', holds: ({ body }) => appointmentIdOf(body) !== undefined } },
    ),
    post.onRequest(lineExists, (_, lines) => lines.length === 0 && { pointer: '/orderItem', hint: 'Add a line.' }),
    post.onRequest(
      defineRule(
        'ValidateOrderItemIdUniqueness',
        'Podano nieunikalne identyfikatory pozycji zamówienia.',
        'No two lines have one id.',
      ),
      (_, lines) =>
        duplicates(lines, ({ id }) => id).map(({ id, pointer }) => ({
          pointer: `${pointer}/id`,
          hint: `An earlier line has the id ${quote(id)}. Give this one another.`,
        })),
    ),
    post.onRequest(
      defineRule(
        'ValidateRequestedProductsExist2',
        'W zamówieniu brak wymaganych produktów: <ID brakującego produktu lub typu produktu>.',
        'A new line or a migration has a product of type PRODUCT and one of type VLAN_BROADBAND.',
      ),
      (_, lines) => {
        if (lines.length === 0 || !lines.every(addsWithoutInstalledProduct)) return undefined;
        const absent = SERVICES.filter((type) => ofType(lines, [type]).length === 0);
        return (
          absent.length > 0 && {
            pointer: '/orderItem',
            values: [absent.join(', ')],
            hint: `A new line needs ACCESS and a broadband product: add a line of type ${absent.join(' and one of type ')}. To add to a working line instead, name its product in product.productRelationship.`,
          }
        );
      },
    ),
    post.onRequest(
      defineRule(
        'ValidateRequestedQualificationExist',
        'W przesłanym żądaniu nie wskazano zasobu kwalifikacji.',
        'Unless the order deletes ACCESS, every line names a qualification.',
      ),
      (context, lines) =>
        keepsAccess.holds(context, undefined) &&
        lines
          .filter(({ sent }) => !sent.qualification)
          .map(({ pointer }) => ({
            pointer: `${pointer}/qualification`,
            hint: 'Qualify first, and give this line the id of the qualification and of its item.',
          })),
    ),
  ],
  patch: [
    patch.onRequest(
      lineExists,
      (_, lines) =>
        lines.length === 0 && {
          pointer: '/orderItem',
          hint: 'The state inprogress cannot be sent alone. To accept an estimate or to resume, add orderItem: [{ id, appointment }], with no action. To change an order in progress, leave state out.',
        },
      { when: { text: 'the patch has the state inprogress', holds: ({ body }) => body.state === 'inprogress' } },
    ),
  ],
};
