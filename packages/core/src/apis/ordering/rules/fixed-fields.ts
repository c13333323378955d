// The rule on fields that a patch cannot change. The service validates after merging the patch, so repeating a field's
// current value is allowed.
import { defineRule, type Finding } from '../../../base/rulebook/rule.ts';
import { referredId } from '../../../base/wire/common.ts';
import { pointerTo, quote, sameJson, type JsonObject } from '../../../base/wire/json.ts';
import { mergePatch } from '../../../base/wire/merge-patch.ts';
import type { SentLine } from '../lines.ts';
import { withTextIds } from '../normal-form.ts';
import { lineWithId } from '../patch.ts';
import { changesState, patch, type PatchContext, type RuleGroup } from './binding.ts';
import { adds, duplicates } from './order-queries.ts';

/** The fields that this rule does not compare. `state` has its own rules, and `_links` is added by HAL. */
const PATCHABLE = ['externalId', 'description', 'note', 'documents', 'orderItem', 'state', '_links'];
/** The specification lists these fields as read-only. For any other field, the violation is marked as assumed. */
const READ_ONLY = ['id', 'href', '@type', '@baseType', 'orderDate', 'completionDate'];
const READ_ONLY_IN_LINE = ['state', 'productOffering', 'qualification'];
/** The fields of a line that are not compared, because they are only descriptive or are checked separately. */
const UNCOMPARED = ['@type', '@baseType', 'id', 'action', 'appointment', 'quantity', 'product'];

const fault = (pointer: string, hint: string, assumed = false): Finding => ({
  pointer,
  values: [pointer],
  hint,
  assumed,
});

const changedKeys = (stored: JsonObject, sent: JsonObject, skipped: readonly string[]) =>
  Object.keys(sent).filter((key) => {
    const before = Object.hasOwn(stored, key) ? stored[key] : undefined;
    const after = sent[key] === undefined ? before : (mergePatch(before, sent[key]) ?? undefined);
    return !skipped.includes(key) && !sameJson(before, after);
  });

const fixed = (pointer: string, key: string, assumed: boolean) =>
  fault(pointer + pointerTo(key), `${quote(key)} cannot be changed. Leave it out, or send it as it is.`, assumed);

function orderFaults({ body, current }: PatchContext): Finding[] {
  // ValidateOrderCharacteristicReq reports a list without additionalCategory, so it is not reported twice.
  const reported = !body.productOrderCharacteristic?.some(({ name }) => name === 'additionalCategory');
  const skipped = reported ? [...PATCHABLE, 'productOrderCharacteristic'] : PATCHABLE;
  const faults = changedKeys(current, body, skipped).map((key) => fixed('', key, !READ_ONLY.includes(key)));
  const sent = body.documents === undefined ? current.documents : body.documents;
  const dropped = (current.documents ?? [])
    .map(referredId)
    .filter((id) => !sent?.some((each) => referredId(each) === id));
  if (dropped.length === 0) return faults;
  return [
    ...faults,
    fault('/documents', `The list replaces the order's, and none may be dropped. Add: ${dropped.join(', ')}.`),
  ];
}

/** Returns the sent reference only if its id differs from the stored one. Its name is not compared. */
const ifDifferent = (sent: { id: string } | undefined, stored: { id: string }) =>
  sent?.id === stored.id ? undefined : sent;

function lineFaults(line: SentLine, context: PatchContext): Finding[] {
  const { id, pointer, sent } = line;
  // ValidateOrderItemActionNotExists already refuses this line, so its other fields are not checked.
  if (sent.action && changesState.holds(context, line)) return [];
  if (String(sent.quantity ?? 1) !== '1') return [fault(`${pointer}/quantity`, 'Set quantity to 1.')];
  const stored = lineWithId(context.current.orderItem, id);
  if (adds(line)) {
    if (stored) return [fault(`${pointer}/id`, `The order has a line ${quote(id)}. Give a new line a new id.`, true)];
    const hint = 'Remove the id: an added product gets its own from the service.';
    return referredId(line.product) ? [fault(`${pointer}/product/id`, hint, true)] : [];
  }
  if (!stored) return sent.action ? [] : [fault(`${pointer}/id`, `The order has no line ${quote(id)}.`, true)];
  if (sent.action === 'delete') return [];
  const productOffering = ifDifferent(sent.productOffering, stored.productOffering);
  const productSpecification = ifDifferent(sent.product?.productSpecification, stored.product.productSpecification);
  const ofProduct = [
    '@type',
    '@baseType',
    '@referredType',
    ...(sent.action ? ['characteristic', 'productSpecification'] : []),
  ];
  return [
    ...changedKeys(withTextIds(stored), { ...withTextIds(sent), productOffering }, UNCOMPARED).map((key) =>
      fixed(pointer, key, sent.action !== undefined || !READ_ONLY_IN_LINE.includes(key)),
    ),
    ...changedKeys(stored.product, { ...sent.product, productSpecification }, ofProduct).map((key) =>
      key === 'characteristic'
        ? fault(
            `${pointer}/product/characteristic`,
            'Only a line with the action modify changes characteristics.',
            true,
          )
        : fixed(`${pointer}/product`, key, key !== 'id'),
    ),
  ];
}

export const fixedFields: RuleGroup = {
  patch: [
    patch.onRequest(
      defineRule(
        'NonPatchableOrderField',
        'Nieprawidłowa wartość pola zasobu: <pole>',
        'A patch changes only externalId, description, notes, documents, the state and the lines, and drops no document.',
        { status: 400, code: 24 },
      ),
      (context, lines) => [
        ...orderFaults(context),
        ...duplicates(lines, ({ id }) => id).map(({ id, pointer }) =>
          fault(`${pointer}/id`, `Send line ${quote(id)} once.`, true),
        ),
        ...lines.flatMap((line) => lineFaults(line, context)),
      ],
    ),
  ],
};
