import { referredId, type Characteristic } from '../../base/wire/common.ts';
import { sameJson } from '../../base/wire/json.ts';
import { newLine, type LinePatch, type Order, type OrderPatch } from './codecs.ts';
import { toLine } from './line-parts.ts';
import { inNormalForm, withTextId } from './normal-form.ts';
import type { OrderLine } from './process.ts';

export const lineWithId = <L extends LinePatch>(lines: readonly L[] | undefined, lineId: string | number) =>
  lines?.find((line) => String(line.id) === String(lineId));

/**
 * Returns whether a patch changes the order's state. Such a patch answers a pending order; any other changes its
 * content.
 */
export const movesState = (current: Order, { state }: OrderPatch): boolean =>
  state !== undefined && state !== current.state;

const byName = <C extends Characteristic>(all: readonly C[]): C[] => [
  ...new Map(all.map((characteristic) => [characteristic.name, characteristic])).values(),
];

function mergeLine(stored: OrderLine, sent: LinePatch | undefined): OrderLine {
  if (sent?.action === 'delete') return { ...stored, state: 'cancelled' };
  if (sent?.action !== 'modify') return stored;
  const characteristic = byName([...(stored.product.characteristic ?? []), ...(sent.product?.characteristic ?? [])]);
  return { ...stored, product: { ...stored.product, characteristic } };
}

/**
 * An order in progress shows the id of each product that it will add, and a new line may rely on that id. The inventory
 * does not have the product yet, so the relation becomes one to its line.
 */
function relatedToLines(current: Order, line: OrderLine): OrderLine {
  const { productRelationship: relations = [], ...product } = line.product;
  const lineAdding = (relation: (typeof relations)[number]) =>
    current.orderItem.find((each) => each.action === 'add' && each.product.id === referredId(relation.product));
  const bases = relations.flatMap((relation) => lineAdding(relation) ?? []);
  if (bases.length === 0) return line;
  const installed = relations.filter((relation) => !lineAdding(relation));
  return {
    ...line,
    product: { ...product, ...(installed.length > 0 && { productRelationship: installed }) },
    orderItemRelationship: [...(line.orderItemRelationship ?? []), ...bases.map(({ id }) => toLine('RELIES_ON', id))],
  };
}

function mergeLines(current: Order, sent: readonly LinePatch[]): OrderLine[] {
  // An order has one visit, so a new visit replaces the old one on every line.
  const named = sent.find((line) => line.appointment)?.appointment;
  const appointment = named && withTextId(named);
  const kept = current.orderItem.map((stored) => {
    const own = lineWithId(sent, stored.id);
    const line = mergeLine(stored, own);
    const moves = appointment && (line.appointment ?? own?.appointment);
    return moves && referredId(line.appointment ?? {}) !== referredId(appointment) ? { ...line, appointment } : line;
  });
  const added = sent.flatMap((line) =>
    line.action === 'add' && newLine.is(line) && !lineWithId(current.orderItem, line.id)
      ? [relatedToLines(current, { ...inNormalForm(line), state: current.state })]
      : [],
  );
  return [...kept, ...added];
}

/**
 * Returns the order with a patch applied. It mutates neither argument, and does not set `state`, which the lifecycle
 * does. Lines merge by id: `add` appends a line, `modify` sets characteristics by name, and `delete` marks a line
 * cancelled. `documents` is replaced as a whole, and new notes are appended.
 */
export function mergeOrder(current: Order, patch: OrderPatch): Order {
  const { description: oldDescription, documents: oldDocuments, ...rest } = current;
  const { externalId = current.externalId, description = oldDescription, documents = oldDocuments } = patch;
  const notes = (patch.note ?? []).filter((sent) => !current.note?.some((stored) => sameJson(stored, sent)));
  return {
    ...rest,
    externalId,
    ...(typeof description === 'string' && { description }),
    ...(documents && { documents }),
    ...(notes.length > 0 && { note: [...(current.note ?? []), ...notes] }),
    orderItem: mergeLines(current, patch.orderItem ?? []),
  };
}
