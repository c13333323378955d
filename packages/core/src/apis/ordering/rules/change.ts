// Rules for a patch that changes an order in progress, and does not change its state.
import { defineRule, isOfType, type Findings } from '../../../base/rulebook/rule.ts';
import { quote } from '../../../base/wire/json.ts';
import type { ProductType } from '../../catalog/catalog.ts';
import {
  checkRelatedProductsAreOwn,
  checkRequiredRelation,
  installedRelations,
} from '../../catalog/relation-checks.ts';
import { linkOf, withDependants } from '../../inventory/codecs.ts';
import { linesIn, type SentLine } from '../lines.ts';
import { linkChangedBy } from '../link.ts';
import { migrates, ownerOf } from '../process.ts';
import { FOR_LINE, inFlight, patch, type PatchContext, type RuleGroup } from './binding.ts';
import { adds, deletes, linesAfter, storedLine, withStoredRelations } from './order-queries.ts';

const CANNOT_UPDATE = 'Brak możliwości aktualizacji zamówienia';
const EXTRAS: readonly ProductType[] = ['VLAN_VAS', 'ADDON'];
const CHANGEABLE: readonly ProductType[] = ['VLAN_BROADBAND', ...EXTRAS, 'ONE_TIME_PRODUCT', 'EQUIPMENT'];

function checkInProgress({ current: { state } }: PatchContext, lines: readonly SentLine[]): Findings {
  if (state === 'inprogress') return undefined;
  const remedy = state === 'pending' ? ' Send notes and documents with the answer that moves its state.' : '';
  return {
    pointer: '',
    hint: `Only an order that is inprogress can be changed, and this one is ${state}.${remedy}`,
    // The specification lets a patch change a pending order's notes and documents. It does not say whether the patch
    // must also change the state.
    assumed: state === 'pending' && lines.length === 0,
  };
}

function checkFields({ sent: { action, product, productOffering } }: SentLine): Findings {
  if (action === undefined) return undefined;
  const fields =
    action === 'modify'
      ? { product, 'product.characteristic': product?.characteristic?.[0] }
      : { productOffering, product };
  const absent = Object.entries(fields).flatMap(([name, value]) => (value ? [] : [name]));
  return absent.map((name) => ({
    pointer: `/${name.replace('.', '/')}`,
    values: [absent.map((each) => `orderItem.${each}`).join(', ')],
    hint: `A line with the action ${action} needs ${name}.`,
  }));
}

const checkTypes = (_: PatchContext, lines: readonly SentLine[]): Findings =>
  lines
    .filter((line) => line.specification !== '' && (line.specification === 'CPE' || !isOfType(line, CHANGEABLE)))
    .map(({ pointer, specification }) => ({
      pointer,
      hint: `${quote(specification)} cannot be added, changed or removed once the order is placed. Cancel the order, or place another after it.`,
    }));

const noSuchLine = ({ id }: SentLine) => ({ pointer: '/id', hint: `The order has no open line ${quote(id)}.` });

function checkModified(line: SentLine, context: PatchContext): Findings {
  if (line.sent.action !== 'modify') return undefined;
  const stored = storedLine(line, context);
  if (!stored) return noSuchLine(line);
  if (stored.productType === 'VLAN_BROADBAND' && !deletes(stored)) return undefined;
  return {
    pointer: '/id',
    hint: `Only a line that adds or modifies broadband can be modified, and line ${line.id} is to ${stored.sent.action} ${stored.specification}.`,
  };
}

function checkCancelled(line: SentLine, context: PatchContext): Findings {
  if (!deletes(line)) return undefined;
  const stored = storedLine(line, context);
  // In a migration the delete lines belong to the donor, so the operator cannot cancel them.
  return (!stored || (deletes(stored) && migrates(context.current))) && noSuchLine(line);
}

const linkOfOrder = (context: PatchContext) => linkChangedBy(linesIn(context, context.current.orderItem), context);

function checkRelations(line: SentLine, context: PatchContext): Findings {
  if (!adds(line) || !line.sent.product) return undefined;
  const unmet = checkRequiredRelation(line, context, linesAfter(context));
  if (unmet) return unmet;
  const foreign = checkRelatedProductsAreOwn(line, context, ownerOf(context.current));
  if (foreign.length > 0) return foreign;
  return installedRelations(line, context)
    .filter(({ installed }) => installed && linkOf(context, installed)?.id !== linkOfOrder(context)?.id)
    .map(({ pointer, id }) => ({ pointer: `${pointer}/product`, hint: `Product ${id} is not on the order's link.` }));
}

function checkNewExtra(line: SentLine, context: PatchContext): Findings {
  if (!adds(line) || !isOfType(line, EXTRAS)) return undefined;
  const { id, specification } = line;
  const pointer = '/product/productSpecification/id';
  const duplicate = linesAfter(context).find((other) => other.id !== id && other.specification === specification);
  if (duplicate) return { pointer, hint: `Line ${duplicate.id} of the order is for ${specification} already.` };
  const link = linkOfOrder(context);
  const installed =
    link && withDependants(context, link).find((each) => each.productSpecification.id === specification);
  return installed && { pointer, hint: `The link already has ${specification}: product ${installed.id}.` };
}

export const change: RuleGroup = {
  patch: [
    patch.onRequest(
      defineRule(
        'ValidateFTTHORDExists2',
        'Brak wskazanego zamówienia w systemie lub modyfikacja zamówienia nie jest możłiwa',
        'The order is in progress.',
      ),
      checkInProgress,
      inFlight,
    ),
    patch.onItem(
      defineRule(
        'ValidateInFlightPatchReqFields',
        `${FOR_LINE} brak wymaganych pól: <lista brakujących wymaganych pól>`,
        'An add or delete line has a product and an offering. A modify line has a product with a characteristic.',
      ),
      checkFields,
      inFlight,
    ),
    patch.onRequest(
      defineRule(
        'ValidateOrderItemSpec',
        'Dozwolone jedynie produkty o specyfikacji VLAN_BROADBAND, VLAN_VAS, ADDON, ONE_TIME_PRODUCT i EQUIPMENT (bez CPE)',
        'The lines are of type VLAN_BROADBAND, VLAN_VAS, ADDON, ONE_TIME_PRODUCT or EQUIPMENT, and are not CPE.',
      ),
      checkTypes,
      inFlight,
    ),
    patch.onItem(
      defineRule(
        'ValidateOrderItemIdModify',
        `${CANNOT_UPDATE}, niepoprawnie wskazano linię do modyfikacji`,
        "A modify line names one of the order's VLAN_BROADBAND lines.",
      ),
      checkModified,
      inFlight,
    ),
    patch.onItem(
      defineRule(
        'ValidateProductDelete',
        `${CANNOT_UPDATE}, niepoprawnie wskazano linię do anulowania.`,
        "A delete line names one of the order's lines.",
      ),
      checkCancelled,
      inFlight,
    ),
    patch.onItem(
      defineRule(
        'ValidateModifyOrderAppointmentIdNotExists',
        'W modyfikacji otwartego zamówienia nie ma możliwości wskazania umówienia',
        'No line of the patch names a visit.',
      ),
      ({ sent }) =>
        sent.appointment && {
          pointer: '/appointment',
          hint: 'Remove appointment. To move the visit, patch the visit itself.',
        },
      inFlight,
    ),
    patch.onItem(
      defineRule(
        'ValidateProductRelation',
        `${CANNOT_UPDATE}, niepoprawne relacje produktowe.`,
        "An added line relies on what the catalog demands: an open line of the order, or an active product on the order's link.",
      ),
      (line, context) => checkRelations(withStoredRelations(line, context), context),
      inFlight,
    ),
    patch.onItem(
      defineRule(
        'ValidateVlanVasExist',
        `${CANNOT_UPDATE}, dodawany VLAS VAS lub ADDON jest już przedmiotem modyfikowanego zamówieniu lub istnieje już na łączu którego dotyczy modyfikowane zamówienie.`,
        'An added VLAN_VAS or ADDON is neither in the order nor on the link already.',
      ),
      checkNewExtra,
      inFlight,
    ),
  ],
};
