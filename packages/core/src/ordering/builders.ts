import type { Qualification } from '../qualification/qualification.ts';
import { characteristics, ownerParty, partyIn, reference } from '../wire/common.ts';
import { ORDER_SPECIFICATION, type OrderRequest } from './order.ts';

export interface NewLineOptions {
  externalId: string;
  /** The answer to a qualification. Each of its items becomes a line. */
  qualification: Qualification;
  appointmentId: string;
  customer: { name: string; number: string; emailAddress?: string };
}

export function buildNewLineOrder({
  externalId,
  qualification,
  appointmentId,
  customer,
}: NewLineOptions): OrderRequest {
  return {
    '@type': 'WHProductOrderV2',
    '@baseType': 'ProductOrder',
    category: 'WHOLESALE',
    externalId,
    productOrderSpecification: reference('ProductOrderSpecification', ORDER_SPECIFICATION),
    productOrderCharacteristic: characteristics('ProductOrderCharacteristic', { additionalCategory: 'SIMPLE' }),
    relatedParty: [
      ownerParty(partyIn(qualification.relatedParty, 'owner') ?? ''),
      { '@type': 'Person', role: 'customer', ...customer },
    ],
    orderItem: qualification.productOfferingQualificationItem.map(
      ({ id, product: { productRelationship, ...product }, productOffering, qualificationItemRelationship }) => ({
        '@type': 'OrderItemV2',
        '@baseType': 'OrderItem',
        id,
        action: 'add',
        quantity: '1',
        product,
        productOffering: reference('ProductOffering', productOffering.id),
        qualification: {
          ...reference('WHProductOfferingQualification', qualification.id),
          qualificationItemId: String(id),
        },
        appointment: reference('Appointment', appointmentId),
        orderItemRelationship: qualificationItemRelationship?.map((relation) => ({
          '@type': 'OrderItemRelationship',
          id: relation.id,
          type: 'RELIES_ON',
        })),
      }),
    ),
  };
}
