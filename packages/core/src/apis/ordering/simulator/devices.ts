// The technician fits a device that was not ordered, beside those that were or in place of one.
import type { RuleContext } from '../../../base/rulebook/context.ts';
import { referredId, valuesOf } from '../../../base/wire/common.ts';
import { refusal } from '../../../base/wire/error.ts';
import { quote } from '../../../base/wire/json.ts';
import { id, idOrNumber, mapOf, struct, text, type TypeOf } from '../../../base/wire/shape.ts';
import { decide } from '../../../simulator/engine/decide.ts';
import { onEvent } from '../../../simulator/engine/service.ts';
import type { Work } from '../../../simulator/engine/work.ts';
import { isHardware } from '../../catalog/relation-checks.ts';
import type { Product } from '../../inventory/codecs.ts';
import type { Order } from '../codecs.ts';
import { orderKind as kind } from '../kind.ts';
import { actsAsOnt, lineFor, lineOf, offeringInSameArea, onProduct, productOf, toLine } from '../line-parts.ts';
import { outcomeOfStored } from '../outcome.ts';
import { liveLines, nextLineId, specificationOf, type OrderLine } from '../process.ts';
import type { StoredOrder } from '../stored.ts';
import { settleAmendment } from './amendment.ts';
import { succeed } from './completion.ts';
import { activateFitted } from './installation.ts';
import { whyNotFeasible } from './delivery.ts';

const ONT = 'ACCESS_TERMINAL';

/** By default an ONT. `replaces` is the id of the line whose device is not fitted after all. */
const fitting = struct({}, { specification: id, characteristics: mapOf(text(256)), replaces: idOrNumber });

const impossible = (hint: string) => refusal('FunctionalError', hint);

function withDevice(facts: RuleContext, order: Order, input: TypeOf<typeof fitting>): Order {
  const { specification = ONT, replaces } = input;
  const { catalog } = facts;
  const isDevice = (name: string) => isHardware(catalog.specification(name)?.type);
  if (!isDevice(specification)) throw impossible(`The catalog has no device ${quote(specification)}.`);
  const adds = liveLines(order).filter(({ action }) => action === 'add');
  const replaced = adds.find((line) => String(line.id) === String(replaces) && isDevice(specificationOf(line)));
  if (replaces !== undefined && !replaced) throw impossible(`The order adds no device on line ${quote(replaces)}.`);

  const named = (product: Product) => liveLines(order).find((line) => referredId(line.product) === product.id);
  const staying = outcomeOfStored(facts, order).products.flatMap(({ installed }) => installed ?? []);
  const ordered = adds.filter((line) => line !== replaced);
  const present = [...ordered.map(specificationOf), ...staying.map((product) => product.productSpecification.id)];
  if ([ONT, 'CPE'].includes(specification) && present.includes(specification))
    throw impossible(`The link would have two of ${specification}. Name the ordered one's line in "replaces".`);

  const bases = catalog.specification(specification)?.reliesOn ?? [];
  const baseLine = ordered.find((line) => bases.includes(specificationOf(line)));
  const baseProduct = staying.find((product) => bases.includes(product.productSpecification.id));
  if (!baseLine && !baseProduct) throw impossible(`${specification} needs ${bases.join(' or ')} on the link.`);

  const { state } = order;
  const appointment = order.orderItem.find((line) => line.appointment)?.appointment;
  const relations = [
    ...(baseLine ? [toLine('RELIES_ON', baseLine.id)] : []),
    ...(replaced?.orderItemRelationship ?? []).filter(({ type }) => type === 'IS_TARGETED'),
  ];
  const fitted: OrderLine = {
    ...lineOf(nextLineId(order), 'add', offeringInSameArea(order, specification, catalog), {
      ...productOf(specification, input.characteristics),
      ...(!baseLine && baseProduct && { productRelationship: [onProduct(baseProduct.id)] }),
    }),
    state,
    ...(relations.length > 0 && { orderItemRelationship: relations }),
    ...(appointment && { appointment }),
  };

  // Once a separate ONT is fitted, the CPE stops acting as the ONT.
  const plain = { accessTerminal: 'false' };
  const kept = order.orderItem.map((line): OrderLine => {
    if (line === replaced) return { ...line, state: 'cancelled' };
    if (specification !== ONT || line.action === 'delete' || !actsAsOnt(line.product)) return line;
    const { characteristic } = productOf(specificationOf(line), { ...valuesOf(line.product.characteristic), ...plain });
    return { ...line, product: { ...line.product, characteristic } };
  });
  const demoted = staying
    .filter((product) => specification === ONT && actsAsOnt(product) && !named(product))
    .map((product, index) => ({ ...lineFor(nextLineId(order) + 1 + index, 'modify', product, plain), state }));
  return { ...order, orderItem: [...kept, fitted, ...demoted] };
}

async function fit(work: Work, stored: StoredOrder, input: TypeOf<typeof fitting>) {
  const order = await settleAmendment(work, stored);
  const body = await decide(work, (context) => {
    const fitted = withDevice(context, order.body, input);
    const obstacle = whyNotFeasible(context, fitted);
    if (obstacle !== undefined) throw impossible(obstacle);
    return fitted;
  });
  const data = await activateFitted(work, order, body, String(nextLineId(order.body)), input.replaces?.toString());
  return { order, body, data: { ...data, beforeAmendment: undefined } };
}

export const deviceEvents = [
  /**
   * Adds a line for the device to the order.
   * @event productOrder fitDevice
   * @param specification The device's specification in the catalog. By default it is an ONT.
   * @param characteristics The device's characteristics, by name.
   * @param replaces The id of the order line whose device is not fitted after all.
   */
  onEvent(
    kind,
    'fitDevice',
    async (work, stored, input) => {
      const { order, ...revision } = await fit(work, stored, input);
      return work.step(kind, order, 'fitDevice', revision);
    },
    fitting,
  ),
  /**
   * Does `fitDevice` and `complete` in one move.
   * @event productOrder completeWithDevice
   * @param specification The device's specification in the catalog. By default it is an ONT.
   * @param characteristics The device's characteristics, by name.
   * @param replaces The id of the order line whose device is not fitted after all.
   */
  onEvent(
    kind,
    'completeWithDevice',
    async (work, stored, input) => {
      const { order, body, data } = await fit(work, stored, input);
      return succeed(work, { ...order, data }, 'completeWithDevice', body);
    },
    fitting,
  ),
];
