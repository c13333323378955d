// A fault or an assist ends when its line is disconnected, or is migrated to another operator.
import { coded } from '../../../base/wire/dictionary.ts';
import { onChange } from '../../../simulator/engine/service.ts';
import type { Work } from '../../../simulator/engine/work.ts';
import { relatedIds } from '../../inventory/codecs.ts';
import { productKind } from '../../inventory/kind.ts';
import { faultCancelReason } from '../dictionaries/faults.ts';
import { ticketKind } from '../kind.ts';
import { openOn } from '../table.ts';
import { withAdditionalState } from './contents.ts';

const SERVICE_GIVEN_UP = '15002';

async function cancelIfLineIsLost(work: Work, id: string): Promise<void> {
  const ticket = await work.load(ticketKind, id);
  const move = ticket && work.moveFor(ticketKind, ticket, 'cancel');
  // The guard fails while the operator's own task is cancelling the ticket.
  if (!ticket || !move || (await work.guardFailure(ticketKind, ticket, move))) return;
  const link = await work.load(productKind, ticket.data.links[0] ?? '');
  if (link?.state !== 'terminated') return;
  await work.step(ticketKind, ticket, 'cancel', {
    body: withAdditionalState(ticket.body, 'Cancel', coded(faultCancelReason, SERVICE_GIVEN_UP)),
  });
}

export const lostLineReactions = [
  onChange(productKind, async (work, { move, after }) => {
    if (move?.event !== 'remove' || relatedIds(after.body, 'RELIES_ON').length > 0) return;
    for (const { id } of await work.find(ticketKind, openOn(after.id))) await cancelIfLineIsLost(work, id);
  }),
  // A resolved fault cannot be cancelled, so it ends only if its repair is refused.
  onChange(ticketKind, async (work, { move, after }) => {
    if (move?.event === 'refuse') await cancelIfLineIsLost(work, after.id);
  }),
];
