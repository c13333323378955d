import { Refusal } from '../../../base/wire/error.ts';
import { buildingAt } from '../../../base/world/building.ts';
import { decide } from '../../../simulator/engine/decide.ts';
import type { Work } from '../../../simulator/engine/work.ts';
import { replanVisit } from '../../appointment/simulator/replanning.ts';
import { outcomeAt, type AddressOutcome } from '../address-outcomes.ts';
import { orderKind as kind } from '../kind.ts';
import { outcomeOfStored } from '../outcome.ts';
import type { StoredOrder } from '../stored.ts';
import { newSite } from './delivery.ts';
import { visitOf } from './visit.ts';

const outcomeOfAddress = (work: Work, { body }: StoredOrder) =>
  decide(work, (context) => {
    const workingSite = () => {
      const { links, donated, products } = outcomeOfStored(context, body);
      return (links[0]?.products[0]?.installed ?? donated[0] ?? products[0]?.installed)?.place?.id;
    };
    const place = newSite(context, body) || workingSite();
    return place === undefined ? undefined : outcomeAt(buildingAt(context, place), place);
  });

/** Returns the outcome of the order's address, unless the order has met it already or its process does not allow it. */
export async function pendingOutcome(work: Work, order: StoredOrder): Promise<AddressOutcome | undefined> {
  const outcome = await outcomeOfAddress(work, order);
  if (!outcome || outcome.event === 'replan') return outcome;
  const isMet = order.history.some(({ event }) => event === outcome.event);
  return !isMet && work.moveFor(kind, order, outcome.event) ? outcome : undefined;
}

/** Moves the order's visit to the next free slot. With no visit or no free slot, the order goes on as it is. */
export async function replanVisitOf(work: Work, order: StoredOrder, code: '5'): Promise<void> {
  const visit = await visitOf(work, order);
  if (!visit) return;
  await replanVisit(work, visit, code).catch((error: unknown) => {
    if (!(error instanceof Refusal)) throw error;
  });
}
