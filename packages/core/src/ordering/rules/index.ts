import { checkSpecification } from '../../catalog/product-checks.ts';
import { binder, defineRule } from '../../rulebook/rule.ts';
import { checkNoChannel, checkRecipient, possibleFields, recipientExists } from '../../rulebook/shared-rules.ts';
import type { Situation } from '../../rulebook/situation.ts';
import type { Line } from '../lines.ts';
import type { OrderRequest } from '../order.ts';

const { onRequest, onItem } = binder<Situation<OrderRequest>, Line>();

export const orderRules = [
  onRequest(recipientExists, checkRecipient),
  onRequest(possibleFields, checkNoChannel),
  onRequest(
    defineRule(
      'ValidateOrderItemExists',
      'W żądaniu nie została przesłana żadna pozycja do utworzenia/modyfikacji',
      'There is at least one line.',
    ),
    (_situation, lines) => lines.length === 0 && { pointer: '/orderItem', hint: 'Add a line.' },
  ),
  onItem(
    defineRule(
      'ValidateProductSpecification',
      'Przedmiot zamówienia <orderItem.id> jest niezgodny z Katalogiem Produktów',
      "The specification is in the catalog, and is the installed product's own if the line names one.",
    ),
    checkSpecification,
  ),
];
