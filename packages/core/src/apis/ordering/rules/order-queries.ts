// Functions on an order's lines as the rules see them, shared by several groups of rules.
import { memoized } from '../../../base/rulebook/context.ts';
import { isOfType, type Condition } from '../../../base/rulebook/rule.ts';
import type { Characteristic } from '../../../base/wire/common.ts';
import type { ProductType } from '../../catalog/catalog.ts';
import type { OrderRequest } from '../codecs.ts';
import { linesIn, type Line, type SentLine } from '../lines.ts';
import { lineWithId, mergeOrder } from '../patch.ts';
import { liveLines } from '../process.ts';
import { SERVICES, type LineAction, type PatchContext, type PostContext } from './binding.ts';

export const adds = ({ sent }: SentLine): boolean => sent.action === 'add';
export const deletes = ({ sent }: SentLine): boolean => sent.action === 'delete';

export const ofType = <L extends SentLine>(lines: readonly L[], types: readonly ProductType[]): L[] =>
  lines.filter((line) => isOfType(line, types));

/**
 * Implements the validator sheet's "all lines of these types have this action". It is false if there is no such line.
 */
export function allHave(lines: readonly Line[], action: LineAction, types = SERVICES): boolean {
  const chosen = ofType(lines, types);
  return chosen.length > 0 && chosen.every(({ sent }) => sent.action === action);
}

/** Like `allHave` for `add`, but also true if there is no line of these types. */
export const onlyAdds = (lines: readonly Line[], types = SERVICES): boolean => ofType(lines, types).every(adds);

export const disconnects = (lines: readonly Line[]): boolean => allHave(lines, 'delete');

export const keepsAccess: Condition<PostContext> = {
  text: 'no line deletes ACCESS',
  holds: ({ body }) =>
    !body.orderItem.some(({ action, product }) => action === 'delete' && product.productSpecification.id === 'ACCESS'),
};

/** Returns the value of a line's characteristic. If the name occurs twice, returns the last value, as a merge does. */
export function lineValue({ product }: SentLine, name: string): string | undefined {
  let value: string | undefined;
  for (const each of product.characteristic ?? []) if (each.name === name) value = each.value;
  return value;
}

export const actsAsOnt = (line: SentLine): boolean => lineValue(line, 'accessTerminal') === 'true';

function pointerIn(list: string, all: readonly Characteristic[] | undefined, name: string): string {
  const index = all?.findLastIndex((characteristic) => characteristic.name === name) ?? -1;
  return index < 0 ? list : `${list}/${index}/value`;
}

/** Returns the JSON pointer to a characteristic's value, or to the list if the characteristic is missing. */
export const orderValuePointer = (order: OrderRequest, name: string): string =>
  pointerIn('/productOrderCharacteristic', order.productOrderCharacteristic, name);

export const lineValuePointer = ({ product }: SentLine, name: string): string =>
  pointerIn('/product/characteristic', product.characteristic, name);

/** Returns the added lines that replace this line's product. */
export const replacementsOf = (old: SentLine, lines: readonly Line[]): Line[] =>
  lines.filter((line) => adds(line) && line.relations.some(({ id, type }) => type === 'IS_TARGETED' && id === old.id));

/** Returns the stored line with the same id as a patch's line, unless it is cancelled. */
export function storedLine({ id }: SentLine, context: PatchContext): Line | undefined {
  const stored = lineWithId(context.current.orderItem, id);
  return stored && stored.state !== 'cancelled' ? linesIn(context, [stored])[0] : undefined;
}

/**
 * Returns the order's lines after the patch is merged, without the cancelled ones. Their pointers do not refer to the
 * patch.
 */
export const linesAfter = memoized((context: PatchContext): Line[] =>
  linesIn(context, liveLines(mergeOrder(context.current, context.body))),
);

/** Returns an added line of a patch with its relations as they will be stored. */
export function withStoredRelations(line: SentLine, context: PatchContext): SentLine {
  const sent = line.product.productRelationship?.length ?? 0;
  const merged = sent > 0 && adds(line) ? linesAfter(context).find(({ id }) => id === line.id) : undefined;
  if (!merged || merged.product.productRelationship?.length === sent) return line;
  return { ...line, product: merged.product, relations: merged.relations };
}

/** Returns the items whose key already occurred earlier in the list. */
export function duplicates<A>(all: readonly A[], keyOf: (each: A) => string): A[] {
  const seen = new Set<string>();
  return all.filter((each) => seen.size === seen.add(keyOf(each)).size);
}
