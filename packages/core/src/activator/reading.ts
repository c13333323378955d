// A 400 ends a real installation, so the operator's end checks only the fields that it uses.
import { LOWEST_PRIORITY, serviceOrderRequest } from '../apis/activation/codecs.ts';
import { postServiceOrder } from '../apis/activation/operations.ts';
import { salvage } from '../apis/activation/salvage.ts';
import { isObject } from '../base/wire/json.ts';
import { resolvePolicy, type PolicyOptions } from '../registry/policy.ts';
import { profileNamed } from '../registry/profile/profiles.ts';
import { resolveRules } from '../registry/rulebook/rulebook.ts';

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

/**
 * Returns the levels that a policy gives to the rules of a service order. Its other entries are left out, because a policy
 * that is shared with a client may name custom rules, which the activator does not know.
 * @throws TypeError if the policy relaxes a rule that cannot be relaxed.
 */
export function serviceOrderLevelsIn(policy: PolicyOptions | undefined): PolicyOptions {
  const ids = postServiceOrder.bindings.map(({ rule }) => rule.id);
  const levels = Object.entries(resolvePolicy(policy).rules).filter(([id]) => ids.includes(id));
  const own = { rules: Object.fromEntries(levels) };
  resolveRules(profileNamed('opl'), { policy: own });
  return own;
}
