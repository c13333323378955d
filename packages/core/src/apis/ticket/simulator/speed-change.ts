// A repair that changes the line's speed.
import type { RuleContext } from '../../../base/rulebook/context.ts';
import { partyIn, valueOf } from '../../../base/wire/common.ts';
import { quote } from '../../../base/wire/json.ts';
import { isFaster } from '../../../base/wire/speed.ts';
import { buildingAt } from '../../../base/world/building.ts';
import { ControlError } from '../../../simulator/engine/control-error.ts';
import { characteristicOf } from '../../catalog/characteristics.ts';
import type { Product } from '../../inventory/codecs.ts';
import { newLinkFaults } from '../../inventory/link-faults.ts';
import { outcomeOf, type ProductAction } from '../../inventory/outcome.ts';
import { LOWERED, RESTORED_AFTER_LOWERING, SPEED_CODES } from '../repair-codes.ts';
import type { StoredTicket } from '../stored.ts';
import { faultHistoryOf } from '../table.ts';

export interface SpeedChange {
  product: string;
  from: string;
  to: string;
}

const changingSpeed = (id: string, serviceOption: string): ProductAction => ({
  action: 'modify',
  id,
  values: { serviceOption },
});

/** Returns whether the address, the technology and the ONT all allow the service to have this speed. */
function carries(context: RuleContext, onLine: readonly Product[], service: Product, option: string): boolean {
  const fastest = buildingAt(context, service.place?.id ?? '')?.maxSpeed;
  if (fastest !== undefined && isFaster(option, fastest)) return false;
  const outcome = outcomeOf(context, onLine, [changingSpeed(service.id, option)]);
  return newLinkFaults(context, partyIn(service.relatedParty, 'owner'), outcome).length === 0;
}

/** Returns the line's broadband service, its speed, and the catalog's speeds that the line can carry, slowest first. */
export function speedsOf(context: RuleContext, onLine: readonly Product[]) {
  const service = onLine.find(({ characteristic }) => valueOf(characteristic, 'serviceOption') !== undefined);
  const from = valueOf(service?.characteristic, 'serviceOption');
  if (!service || from === undefined) return undefined;
  const options = characteristicOf(context.catalog, service.productSpecification.id, 'serviceOption')?.values ?? [];
  const offered = options
    .filter((option) => option === from || carries(context, onLine, service, option))
    .sort((a, b) => (isFaster(a, b) ? 1 : -1));
  return { product: service.id, from, offered, slower: offered.filter((option) => isFaster(from, option)) };
}

export function planSpeed(
  facts: RuleContext,
  fault: StoredTicket,
  onLine: readonly Product[],
  code: string,
  wanted?: string,
): SpeedChange | undefined {
  if (!SPEED_CODES.includes(code)) return undefined;
  const speeds = speedsOf(facts, onLine);
  if (!speeds) throw new ControlError(409, `Code ${code} changes the speed, and the line has no broadband service.`);
  const { product, from, offered, slower } = speeds;
  if (code === LOWERED && !fault.body.lowerOptionAcceptance)
    throw new ControlError(
      409,
      'The operator has not agreed to a lower speed: it refuses a repair with lowerOptionAcceptance for that.',
    );
  const choices = code === LOWERED ? slower : offered;
  if (wanted !== undefined && !choices.includes(wanted))
    throw new ControlError(
      400,
      `The line cannot go from ${from} to ${quote(wanted)} by code ${code}. It can go to: ${choices.join(', ') || 'nothing'}.`,
    );
  if (code === LOWERED && slower.length === 0) throw new ControlError(409, `The catalog has no speed below ${from}.`);

  const before = () => faultHistoryOf(facts, fault.data.links).findLast(({ loweredFrom }) => loweredFrom)?.loweredFrom;
  const to = wanted ?? (code === LOWERED ? slower.at(-1) : code === RESTORED_AFTER_LOWERING ? before() : undefined);
  // An order may have changed the link since, so that it cannot carry the earlier speed.
  return to === undefined || to === from || !offered.includes(to) ? undefined : { product, from, to };
}
