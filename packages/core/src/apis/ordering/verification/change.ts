// A change to an order in progress is verified again. The merged order must meet what a new order must, as to its
// products, models, offerings, relations and counts. Its dates, visit, documents and qualifications are not judged again.
import type { RuleContext } from '../../../base/rulebook/context.ts';
import type { FactReader } from '../../../base/rulebook/facts.ts';
import { runBindings, violationsOf } from '../../../base/rulebook/runner.ts';
import { referredId } from '../../../base/wire/common.ts';
import { sameJson } from '../../../base/wire/json.ts';
import type { Order, OrderRequest } from '../codecs.ts';
import { onProduct, type RequestLine } from '../line-parts.ts';
import { linesOf } from '../lines.ts';
import { assistOrderLifecycle } from '../machine.ts';
import { outcomeOfStored } from '../outcome.ts';
import { lineWithId, mergeOrder } from '../patch.ts';
import { addedLine, liveLines, processOf, specificationOf, type OrderLine } from '../process.ts';
import { inFlight, patch, type PatchContext } from '../rules/binding.ts';
import { catalog } from '../rules/catalog.ts';
import { deviceModels } from '../rules/device-models.ts';
import { devices } from '../rules/devices.ts';
import { lineForm } from '../rules/line-form.ts';
import { productCharacteristics } from '../rules/product-characteristics.ts';
import { relations } from '../rules/relations.ts';
import { removal } from '../rules/removal.ts';
import { technology } from '../rules/technology.ts';
import { serviceAddress } from './addresses.ts';
import { availableOffering, availableSpeed } from './availability.ts';
import { linkVerification, oneOfEach, secondProducts } from './links.ts';
import { cpeForStb, oneCpe, simLimit, slaLimit } from './products.ts';
import { otherReason } from './rejection.ts';

const rechecked = [
  ...[catalog, lineForm, productCharacteristics, relations, removal, devices, deviceModels, technology].flatMap(
    ({ post = [] }) => post,
  ),
  ...[serviceAddress, availableSpeed, availableOffering, oneCpe, cpeForStb, simLimit, slaLimit],
  ...linkVerification,
];

/** Returns a line that relies on a cancelled one as it would be ordered: on the installed product, or on another line. */
function rebased(facts: FactReader, order: Order, line: RequestLine): RequestLine {
  const bases = (line.orderItemRelationship ?? []).filter(({ type }) => type === 'RELIES_ON');
  const lost = bases.find(({ id }) => lineWithId(order.orderItem, id)?.state === 'cancelled');
  const cancelled = lost && lineWithId(order.orderItem, lost.id);
  if (!lost || !cancelled) return line;
  const others = line.orderItemRelationship?.filter((relation) => relation !== lost) ?? [];
  if (cancelled.action !== 'add') {
    const product = { ...line.product, productRelationship: [onProduct(referredId(cancelled.product))] };
    return { ...line, product, orderItemRelationship: others };
  }
  const allowed = facts.catalog.specification(specificationOf(line))?.reliesOn ?? [];
  const base = liveLines(order).find((each) => each.action !== 'delete' && allowed.includes(specificationOf(each)));
  return base ? { ...line, orderItemRelationship: [...others, { ...lost, id: base.id }] } : line;
}

/** Returns a stored line without what the provider has added to it. */
function lineAsSent({ state, ...line }: OrderLine): RequestLine {
  const { id, href, ...product } = line.product;
  return line.action === 'add' ? { ...line, product } : line;
}

/** Returns a stored order as a request. `orderDate` is kept, because the rules compare the order's dates with it. */
export function asSent(facts: FactReader, order: Order): OrderRequest {
  const { id, href, state, channel, ...request } = order;
  return { ...request, orderItem: liveLines(order).map((line) => rebased(facts, order, lineAsSent(line))) };
}

function run(context: RuleContext, order: Order) {
  const asOrdered = context.withBody(asSent(context, order));
  const outcomes = runBindings(rechecked, asOrdered, linesOf(asOrdered));
  const missing = outcomes.find((outcome) => outcome.missing)?.missing;
  // Throwing the missing fact makes the calling check undecided too.
  if (missing) throw missing;
  return outcomes;
}

/** Returns the first thing that is wrong with a changed order, and was not wrong before the change. */
function newFault(context: RuleContext, before: Order, after: Order): string | undefined {
  const hintsOf = (order: Order) => violationsOf(run(context, order)).map(({ rule, hint }) => `${rule}: ${hint}`);
  const found = hintsOf(after);
  const old = found.length > 0 ? hintsOf(before) : [];
  return found.find((hint) => !old.includes(hint));
}

const feasibleChange = otherReason(
  'ChangeCanBeCarriedOut',
  'An order that is changed still meets what a new order must, as to products, models, offerings, relations and counts.',
);

function reasonToFail(context: RuleContext, before: Order, after: Order): string | undefined {
  if (sameJson(before.orderItem, after.orderItem)) return undefined;
  if (liveLines(after).length === 0) return 'The order would have no line. Cancel it instead.';
  if (
    addedLine(after, 'IP_UNMANAGED') &&
    !addedLine(before, 'IP_UNMANAGED') &&
    processOf(before) === assistOrderLifecycle
  )
    return 'IP_UNMANAGED must be registered, and an assist order cannot wait for that. Order it separately.';
  return newFault(context, before, after);
}

/** Returns why a change fails, or undefined if it can be made. */
export const whyChangeFails = (context: RuleContext, before: Order, after: Order): string | undefined =>
  context.levelOf(feasibleChange) === 'error' ? reasonToFail(context, before, after) : undefined;

const changesLines = {
  when: {
    text: `${inFlight.when.text}, and has lines`,
    holds: (context: PatchContext) =>
      Boolean(context.body.orderItem?.length) && inFlight.when.holds(context, undefined),
  },
};

const atLines = (hint: string) => ({ pointer: '/orderItem', hint });

export const changeVerification = [
  patch.onRequest(
    feasibleChange,
    (context) => {
      const reason = reasonToFail(context, context.current, mergeOrder(context.current, context.body));
      return reason !== undefined && atLines(reason);
    },
    changesLines,
  ),
  patch.onRequest(
    oneOfEach,
    (context) => {
      const [before, after] = [context.current, mergeOrder(context.current, context.body)].map((order) =>
        secondProducts(outcomeOfStored(context, order)),
      );
      return after?.slice(before?.length).map(({ hint }) => atLines(hint));
    },
    changesLines,
  ),
];
