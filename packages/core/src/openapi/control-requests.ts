// The bodies of the control API's givens. The server checks requests with them, and OpenAPI describes them.
import { documentLifecycle } from '../apis/document/machine.ts';
import { LIFECYCLE_OF } from '../apis/ticket/ticket-types.ts';
import { isObject, type JsonObject } from '../base/wire/json.ts';
import { boolean, id, label, list, mapOf, oneOf, scalar, struct, text } from '../base/wire/shape.ts';

const product = struct({ specification: id }, { characteristics: mapOf(text()) });
const moves = mapOf(scalar<JsonObject>("an object of the event's fields", { type: 'object' }, isObject));
const orderProcess = oneOf('newLine', 'migration', 'modification', 'disconnection', 'assist');
const ticketType = oneOf(...(Object.keys(LIFECYCLE_OF) as (keyof typeof LIFECYCLE_OF)[]));

const lineFields = { operator: id, place: label(), technology: id, products: list(product, { max: 50 }) };
const ticketFields = { operator: id, linkId: id, externalId: id };
const orderFields = { ...lineFields, ...ticketFields, visit: boolean, moves };

/** The keys are the last step of `POST /_sim/given/…`. */
export const givenRequests = {
  line: struct({}, lineFields),
  order: struct({}, { state: id, process: orderProcess, ...orderFields }),
  ticket: struct({}, { type: ticketType, state: id, ...ticketFields, moves }),
  fault: struct({}, ticketFields),
  document: struct({}, { state: oneOf(...documentLifecycle.states), type: id, operator: id }),
};

export const driveRequest = struct({ machine: id, events: list(id, { max: 100 }) }, { id, ...orderFields });
