// A 400 ends a real installation, so the operator's end checks only the fields that it uses.
import { LOWEST_PRIORITY, serviceOrderRequest } from '../apis/activation/codecs.ts';
import { salvage } from '../apis/activation/salvage.ts';
import { isObject } from '../base/wire/json.ts';

const ITEM = '/orderItem/*';
const DEVICE = `${ITEM}/service/serviceCharacteristic`;

const USED = [
  '/externalId',
  `${ITEM}/id`,
  `${ITEM}/action`,
  `${ITEM}/serviceSpecification/id`,
  `${DEVICE}/servedOperator/value`,
  `${DEVICE}/modelCode/value`,
  `${DEVICE}/serialNumber/value`,
  `${ITEM}/service/serviceRelationship/reliesOn/service/serviceCharacteristic/extBusinessId/value`,
];

/** Returns the body without the malformed fields that are not used. The result has yet to be validated. */
export function usablePartOf(body: unknown): unknown {
  const read = salvage(serviceOrderRequest, body, USED);
  return isObject(read) && read.priority === undefined ? { ...read, priority: LOWEST_PRIORITY } : read;
}
