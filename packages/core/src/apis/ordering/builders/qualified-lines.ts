import { installationPlace, reference, valuesOf } from '../../../base/wire/common.ts';
import type { Qualification } from '../../qualification/codecs.ts';
import { isSelfDelivered, lineOf, onProduct, productOf, toLine, type RequestLine } from '../line-parts.ts';
import { nextLineId } from '../process.ts';

export type QualifiedItem = Qualification['productOfferingQualificationItem'][number];

export const qualifiedBy = (qualification: Qualification, item: QualifiedItem) => ({
  ...reference('WHProductOfferingQualification', qualification.id),
  qualificationItemId: String(item.id),
});

/** Returns the lines with a new number for each id that is not one. A qualification's item may have any text as its id. */
export function numbered(orderItem: readonly RequestLine[]): RequestLine[] {
  const first = nextLineId({ orderItem });
  const named = orderItem.map(({ id }) => String(id)).filter((id) => !/^\d+$/.test(id));
  const renumber = <Part extends { id: string | number }>(part: Part): Part => {
    const index = named.indexOf(String(part.id));
    return index < 0 ? part : { ...part, id: String(first + index) };
  };
  return orderItem.map(({ orderItemRelationship: relations, ...line }) => ({
    ...renumber(line),
    ...(relations && { orderItemRelationship: relations.map(renumber) }),
  }));
}

export const atVisit = (line: RequestLine, appointmentId: string | undefined): RequestLine =>
  appointmentId === undefined || isSelfDelivered(line.product)
    ? line
    : { ...line, appointment: reference('Appointment', appointmentId) };

/**
 * Builds the line that adds a qualified item, with the item's id. `installedAs` returns the product id of an item that
 * is already installed.
 */
export function lineAdding(
  qualification: Qualification,
  item: QualifiedItem,
  installedAs: (itemId: string) => string | undefined = () => undefined,
): RequestLine {
  const { productSpecification, characteristic, place, productRelationship = [] } = item.product;
  const bases = (item.qualificationItemRelationship ?? []).flatMap(({ id, type }) =>
    type === 'RELIES_ON' ? [String(id)] : [],
  );
  const lines = bases.filter((id) => installedAs(id) === undefined);
  const products = [
    ...productRelationship.flatMap(({ type = 'RELIES_ON', product }) => (type === 'RELIES_ON' ? [product.id] : [])),
    ...bases.flatMap((id) => installedAs(id) ?? []),
  ];
  return {
    ...lineOf(item.id, 'add', item.productOffering.id, {
      ...productOf(productSpecification.id, valuesOf(characteristic)),
      // A qualification may give its place as a value, but an order takes only a reference.
      ...(place && productSpecification.id === 'ACCESS' && { place: installationPlace(place.id) }),
      ...(products.length > 0 && { productRelationship: products.map(onProduct) }),
    }),
    qualification: qualifiedBy(qualification, item),
    ...(lines.length > 0 && { orderItemRelationship: lines.map((id) => toLine('RELIES_ON', id)) }),
  };
}
