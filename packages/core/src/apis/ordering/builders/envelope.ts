// The fields that every order has besides its lines.
import { formatInstant, toInstant, type When } from '../../../base/calendar/time.ts';
import { characteristics, ownerParty, reference } from '../../../base/wire/common.ts';
import { ORDER_SPECIFICATION, type OrderRequest } from '../codecs.ts';
import type { AdditionalCategory, DeactivationType } from '../dictionaries.ts';
import { numbered } from './qualified-lines.ts';

export interface OrderNote {
  author: string;
  text: string;
  date: When;
}

export interface OrderOptions {
  /** Your own id for the order. */
  externalId: string;
  /** The customer's contact details. `number` is a telephone number. */
  customer: { name: string; number: string; emailAddress?: string };
  /** A description of the order. */
  description?: string;
  /** Notes to send with the order. */
  notes?: readonly OrderNote[];
}

/** Work is done at a booked visit, or on a date with no visit. */
export type Timing =
  | {
      /** The id of the booked visit. Give this or `requestedCompletionDate`. */
      appointmentId: string;
      requestedCompletionDate?: never;
    }
  | {
      appointmentId?: never;
      /** The date of work that needs no visit. Give this or `appointmentId`. */
      requestedCompletionDate: When;
    };

export interface Extras {
  /** The ids of uploaded and checked documents. An order that adds equipment, such as a CPE, needs one. */
  documentIds?: readonly string[];
  /** The order's own characteristics, such as `nmoOption`, which is the highest speed that you accept. */
  characteristics?: {
    /** The highest speed that you accept. */
    nmoOption?: string;
    commercialUnit?: boolean;
    fiberAdditionChargeAcceptance?: boolean;
    /** No visit could be booked, through the network owner's fault. */
    appointmentImpossible?: boolean;
  };
}

export const notesOf = (notes: readonly OrderNote[]) =>
  notes.map(({ author, text, date }) => ({ '@type': 'Note', author, text, date: formatInstant(toInstant(date)) }));

export const documentsOf = (ids: readonly string[]) => ids.map((id) => reference('Document', id));

interface Contents {
  owner: string | undefined;
  donor?: string;
  deactivationType?: DeactivationType;
  orderItem: OrderRequest['orderItem'];
}

export function envelope(
  options: OrderOptions & Extras & { requestedCompletionDate?: When },
  { owner = '', donor, deactivationType, orderItem }: Contents,
): OrderRequest {
  const { externalId, customer, description, notes = [], documentIds = [], requestedCompletionDate: date } = options;
  const own = Object.entries(options.characteristics ?? {}).map(([name, value]): [string, string | undefined] => [
    name,
    value?.toString(),
  ]);
  return {
    '@type': 'WHProductOrderV2',
    '@baseType': 'ProductOrder',
    category: 'WHOLESALE',
    externalId,
    ...(description !== undefined && { description }),
    ...(date !== undefined && { requestedCompletionDate: formatInstant(toInstant(date)) }),
    productOrderSpecification: reference('ProductOrderSpecification', ORDER_SPECIFICATION),
    productOrderCharacteristic: characteristics('ProductOrderCharacteristic', {
      additionalCategory: (donor === undefined ? 'SIMPLE' : 'OWNER_CHANGE') satisfies AdditionalCategory,
      deactivationType,
      ...Object.fromEntries(own),
    }),
    relatedParty: [
      ownerParty(owner),
      ...(donor === undefined ? [] : [{ ...reference('Organization', donor), role: 'donor' as const }]),
      { '@type': 'Person', role: 'customer', ...customer },
    ],
    ...(notes.length > 0 && { note: notesOf(notes) }),
    ...(documentIds.length > 0 && { documents: documentsOf(documentIds) }),
    orderItem: numbered(orderItem),
  };
}
