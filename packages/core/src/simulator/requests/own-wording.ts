// Where an API's tables of errors word a common error in their own way.
import type { Operation } from '../../base/rulebook/operation.ts';
import { WIRE_FAULTS, type Violation, type WireFault } from '../../base/wire/error.ts';

const SHORT_405 = { MethodNotAllowed: 'Metoda niedozwolona' };

/** By the API's name. A 405 belongs to no operation, so it cannot be among an operation's `ownReasons`. */
const API_REASONS: Readonly<Record<string, Partial<Record<WireFault, string>>>> = {
  productOfferingQualificationManagement: SHORT_405,
  troubleTicketManagement: SHORT_405,
  serviceTestManagement: SHORT_405,
  // Three of the ordering API's five tables have it in lower case.
  productOrderManagement: { MethodNotAllowed: 'Niedozwolona metoda http' },
  productCatalogManagement: { MethodNotAllowed: 'Niedozwolona metoda http' },
};

/** Returns the `reason` of a common error, if the operation or its API has its own. */
export const ownReasonOf = (operation: Operation | undefined, { rule }: Violation): string | undefined =>
  operation?.ownReasons?.[rule as WireFault] ?? API_REASONS[operation?.api.split('/')[1] ?? '']?.[rule as WireFault];

/** A 405's message only repeats its reason, so it takes the API's wording too. */
export function inOwnWords(operation: Operation | undefined, violation: Violation): Violation {
  const own = violation.message === WIRE_FAULTS.MethodNotAllowed[2] && ownReasonOf(operation, violation);
  return own ? { ...violation, message: own } : violation;
}
