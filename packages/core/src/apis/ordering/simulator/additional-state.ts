import { formatInstant, type Instant } from '../../../base/calendar/time.ts';
import type { Dictionary } from '../../../base/wire/dictionary.ts';
import type { Order } from '../codecs.ts';
import { orderRejection, registrationState, technicalFailure } from '../dictionaries.ts';
import { orderKind } from '../kind.ts';
import type { StoredOrder } from '../stored.ts';

const withStateFrom =
  <Code extends string>(type: string, codes: Dictionary<Code>) =>
  (order: Order, code: Code, description = codes[code].description): Order => ({
    ...order,
    additionalState: { '@type': type, '@baseType': 'AdditionalState', code, description },
  });

export const withRejection = withStateFrom('Rejection', orderRejection);
export const withFailure = withStateFrom('RTN', technicalFailure);
export const withRegistration = withStateFrom('RegistrationState', registrationState);
export const withoutAdditionalState = ({ additionalState, ...order }: Order): Order => order;

const LONGEST_NOTE = 2048;

/** Adds a note by the provider that says why something failed. The specification has no field for that. */
export const withReason = (order: Order, reason: string, now: Instant): Order => ({
  ...order,
  note: [
    ...(order.note ?? []),
    { '@type': 'Note', author: 'OPL', date: formatInstant(now), text: reason.slice(0, LONGEST_NOTE) },
  ],
});

/** Returns the fields by which an InformationRequired notification names what the operator must accept. */
export const informationRequest = ({ id }: StoredOrder, field: string, fieldPath: string) => ({
  resourcePath: `${orderKind.path.slice(1)}/${id}/${field}`,
  fieldPath,
});
