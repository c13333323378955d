// Builders of the three orders for a link that the operator already has: modification, assist and disconnection.
import type { When } from '../../../base/calendar/time.ts';
import { partyIn, reference } from '../../../base/wire/common.ts';
import { quote } from '../../../base/wire/json.ts';
import { builtInCatalog } from '../../catalog/built-in.ts';
import { indexCatalog, type Catalog } from '../../catalog/catalog.ts';
import type { Product } from '../../inventory/codecs.ts';
import type { Qualification } from '../../qualification/codecs.ts';
import type { OrderRequest } from '../codecs.ts';
import type { DeactivationType } from '../dictionaries.ts';
import { lineFor, toLine, type RequestLine } from '../line-parts.ts';
import { nextLineId } from '../process.ts';
import { differenceOf, identityOf, isService } from './difference.ts';
import { envelope, type Extras, type OrderOptions, type Timing } from './envelope.ts';
import { atVisit, lineAdding, qualifiedBy } from './qualified-lines.ts';

interface Installed {
  /** Every product on the link, as `client.products.onLink` returns them. */
  installed: readonly Product[];
}

/** The options of `buildModificationOrder` and `buildAssistOrder`. */
export type ModificationOptions = OrderOptions &
  Extras &
  Timing &
  Installed & {
    /** A qualification of the link, with the products as you want them. */
    qualification: Qualification;
    /** The ids of installed devices to swap for the qualified ones. */
    replace?: readonly string[];
    /** The catalog that tells which specifications are broadband. Default: the built-in one. */
    catalog?: Catalog;
  };

/** The options of `buildDisconnectionOrder`. */
export type DisconnectionOptions = OrderOptions &
  Installed &
  (
    | {
        /** The kind of disconnection. Default: `standard`. */
        mode?: 'standard';
        /** The date on which the service should end. The mode `standard` requires it. */
        requestedCompletionDate: When;
      }
    | { mode: 'withdrawal' | 'immediate' }
  );

function activeOf({ installed }: Installed): Product[] {
  const active = installed?.filter(({ status }) => status === 'active') ?? [];
  if (active.length > 0) return active;
  throw new TypeError('installed must list the active products of the link, as client.products.onLink gives them.');
}

function changeOf(options: ModificationOptions, servicesStay: boolean): OrderRequest {
  const { qualification, appointmentId, replace = [] } = options;
  const items = qualification.productOfferingQualificationItem;
  const catalog = indexCatalog(options.catalog ?? builtInCatalog);
  const { added, kept, deleted } = differenceOf(items, activeOf(options), { replace, catalog, servicesStay });
  const service = added.find(({ product }) =>
    catalog.specification(product.productSpecification.id)?.type.startsWith('VLAN'),
  );
  if (servicesStay && service)
    throw new TypeError(
      `The link has no ${service.product.productSpecification.id}. Use buildModificationOrder to add it.`,
    );

  const modifications = kept.flatMap(({ item, product, changes }): RequestLine[] => {
    if (Object.keys(changes).length === 0) return [];
    // If a CPE is changed without a visit, the operator sets it up, so its deliveryType is NONE.
    const selfDelivery = !isService(product) && appointmentId === undefined && { deliveryType: 'NONE' };
    const line = {
      ...lineFor(item.id, 'modify', product, { ...changes, ...selfDelivery }),
      productOffering: reference('ProductOffering', item.productOffering.id),
      qualification: qualifiedBy(qualification, item),
    };
    return [
      product.productSpecification.productSpecificationType.startsWith('VLAN') ? line : atVisit(line, appointmentId),
    ];
  });

  const firstFreeId = nextLineId({ orderItem: items });
  const deletions = deleted.map(({ product, by }, index): RequestLine => {
    // A swap that the operator delivers has no visit on either line.
    const visited = by && atVisit(lineAdding(qualification, by), appointmentId).appointment !== undefined;
    const values = by && { ...identityOf(product), ...(!visited && { deliveryType: 'NONE' }) };
    const item =
      items.find((each) => each.product.productSpecification.id === product.productSpecification.id) ?? by ?? items[0];
    const line = lineFor(firstFreeId + index, 'delete', product, values);
    return atVisit({ ...line, qualification: item && qualifiedBy(qualification, item) }, by && appointmentId);
  });

  const installedAs = (itemId: string) => kept.find(({ item }) => String(item.id) === itemId)?.product.id;
  const additions = added.map((item) => {
    const line = lineAdding(qualification, item, installedAs);
    const swaps = deleted.flatMap(({ by }, index) => (by === item ? [toLine('IS_TARGETED', firstFreeId + index)] : []));
    const orderItemRelationship = [...(line.orderItemRelationship ?? []), ...swaps];
    return atVisit(swaps.length > 0 ? { ...line, orderItemRelationship } : line, appointmentId);
  });

  const orderItem = [...modifications, ...additions, ...deletions];
  if (orderItem.length === 0)
    throw new TypeError(
      'The link already is as the qualification asks. To swap a device for its like, name it in replace.',
    );
  if (appointmentId !== undefined && !orderItem.some((line) => line.appointment))
    throw new TypeError('This change needs no technician. Give requestedCompletionDate in place of appointmentId.');
  return envelope(options, { owner: partyIn(qualification.relatedParty, 'owner'), orderItem });
}

/**
 * Builds an order that changes a link to match its qualification: another speed, technology or broadband product, with
 * any devices. A device is swapped if `replace` names it or the change requires it. The ONT is swapped for a new
 * technology or for a CPE that acts as the ONT, and a CPE for another model. Products that the qualification does not
 * mention stay.
 * @throws TypeError if the options describe no change that can be ordered.
 * @example
 * const products = [{ specification: 'BITSTREAML2', characteristics: { serviceOption: '1G/300M' } }];
 * const installed = await client.products.onLink(linkId);
 * // Pass the link's own technology, or an XGSPON link becomes FTTH.
 * const technology = installed[0]?.characteristic?.find(({ name }) => name === 'technology')?.value;
 * const wanted = buildQualification({ operator: '4', linkId, technology, products, activation: '2027-01-05' });
 * const request = buildModificationOrder({
 *   externalId: 'CRM-3',
 *   customer,
 *   installed,
 *   qualification: await client.qualifications.create(wanted),
 *   requestedCompletionDate: '2027-01-05T12:00:00+01:00',
 * });
 * await client.orders.create(request);
 */
export const buildModificationOrder = (options: ModificationOptions): OrderRequest => changeOf(options, false);

/**
 * Builds an order for devices or tasks on a working line. It is like `buildModificationOrder`, but changes no service.
 * @example
 * const task = { specification: 'ADDITIONALTASK', characteristics: { taskTypeId: 'DOINSTALTV' } };
 * const products = [{ specification: 'BITSTREAML2', characteristics: { serviceOption: '600M/100M' } }, task];
 * const wanted = buildQualification({ operator: '4', linkId, products, activation: '2027-01-15' });
 * const request = buildAssistOrder({
 *   externalId: 'CRM-4',
 *   customer,
 *   installed: await client.products.onLink(linkId),
 *   qualification: await client.qualifications.create(wanted),
 *   appointmentId: appointment.id,
 * });
 */
export const buildAssistOrder = (options: ModificationOptions): OrderRequest => changeOf(options, true);

const MODES = { standard: '1', withdrawal: '2', immediate: '3' } satisfies Record<string, DeactivationType>;

/**
 * Builds an order that removes everything on a link. Only the standard mode, which is the default, takes a date.
 * @example
 * const installed = await client.products.onLink(linkId);
 * await client.orders.create(
 *   buildDisconnectionOrder({ externalId: 'CRM-5', customer, installed, requestedCompletionDate: '2027-01-29' }),
 * );
 */
export function buildDisconnectionOrder(options: DisconnectionOptions): OrderRequest {
  const { mode = 'standard' } = options;
  if (!Object.hasOwn(MODES, mode))
    throw new TypeError(`mode must be standard, withdrawal or immediate, not ${quote(mode)}.`);
  const installed = activeOf(options);
  return envelope(options, {
    owner: partyIn(installed[0]?.relatedParty, 'owner'),
    deactivationType: MODES[mode],
    orderItem: installed.map((product, index) => lineFor(index + 1, 'delete', product)),
  });
}
