// How `drive` causes each event of an order or a ticket, unless the test passes its own `moves`.
import { dictionaries, type Order, type Ticket } from '@mwdk/core';
import { appointmentIdOf, liveLines, productIdsOf, specificationOf, type LIFECYCLE_OF } from '@mwdk/core/apis';
import type { EventOf, Lifecycle, Resource } from '@mwdk/core/lifecycle';
import type { Client } from '../client/client.ts';
import type { KitContext } from './context.ts';
import { bookVisit, type OrderLifecycle } from './orders.ts';
import { planWork } from './tickets.ts';

export interface MoveContext<Body = never> extends Resource<Body> {
  kit: KitContext;
  client: Client;
  /** The name of the move's guard, if it has one. */
  guard: string | undefined;
}

export interface DefaultMoves<Body = never, L extends Lifecycle = Lifecycle> {
  /** For each back-office event that needs input, the fields to send. */
  inputs: Partial<Record<EventOf<L>, (move: MoveContext<Body>) => object | Promise<object>>>;
  /** For each of the operator's events, the API call that causes it. */
  calls: Partial<Record<EventOf<L>, (move: MoveContext<Body>) => Promise<unknown>>>;
  /** For a guard that another move satisfies, that move's event. The move must leave the state as it is. */
  satisfiedBy?: Partial<Record<L['guards'][number], EventOf<L>>>;
}

/** Books a new visit if the order's visit is no longer confirmed. */
async function visitFor({ kit, client, owner, body }: MoveContext<Order>) {
  const visitId = appointmentIdOf(body);
  const visit = visitId === undefined ? undefined : await client.appointments.get(visitId);
  if (!visit || visit.status === 'confirmed') return {};
  return { appointmentId: await bookVisit(kit, owner, visit.place.id, body) };
}

/** Describes a CPE for the technician to fit. It replaces the ordered CPE, if there is one. */
function device({ kit, owner, body }: MoveContext<Order>) {
  const models = kit.config.world.operators.find(({ id }) => id === owner)?.deviceModels;
  const modelCode = models?.find(({ specification }) => specification === 'CPE')?.modelCode ?? 'CPESTANDARD';
  const ordered = liveLines(body).find((line) => line.action === 'add' && specificationOf(line) === 'CPE');
  return { specification: 'CPE', characteristics: { modelCode, accessTerminal: 'false' }, replaces: ordered?.id };
}

const orderMoves: DefaultMoves<Order, OrderLifecycle> = {
  inputs: {
    reject: () => ({ code: '1016', description: 'Odrzucenie testowe' }),
    requestEstimate: () => ({ cost: '2500.00' }),
    technicalFailure: () => ({ code: '2003' }),
    fitDevice: device,
    completeWithDevice: device,
  },
  calls: {
    amend: async ({ client, id, kit }) => client.orders.change(id, { description: `Zmiana ${await kit.nextNumber()}` }),
    acceptEstimate: async (move) => move.client.orders.acceptEstimate(move.id, await visitFor(move)),
    refuseEstimate: ({ client, id }) => client.orders.refuseEstimate(id),
    resume: async (move) => move.client.orders.resume(move.id, await visitFor(move)),
    abandon: ({ client, id }) => client.orders.abandon(id),
    cancel: ({ client, id }) => client.orders.cancel(id, { reason: '3001' }),
  },
  satisfiedBy: { hasAmendment: 'amend' },
};

type TicketLifecycle = (typeof LIFECYCLE_OF)[Ticket['ticketType']];

/** A ticket with this guard is held only under another ticket, so planned work is announced first. */
const NEEDS_OUTAGE: TicketLifecycle['guards'][number] = 'outageUnfinished';

interface TicketDefaults {
  /** The code with which the back office rejects it. */
  rejection: string | undefined;
  /** The client's method that cancels it. */
  cancel: 'cancelFault' | 'cancelAssist' | undefined;
}

const BY_TICKET_TYPE: Record<Ticket['ticketType'], TicketDefaults> = {
  fault: { rejection: '1', cancel: 'cancelFault' },
  massFault: { rejection: '1003', cancel: undefined },
  complaint: { rejection: '10001', cancel: undefined },
  financialComplaint: { rejection: '10001', cancel: undefined },
  technicalAssist: { rejection: '1', cancel: 'cancelAssist' },
  oiMassFault: { rejection: undefined, cancel: undefined },
  plannedWork: { rejection: undefined, cancel: undefined },
};

const dayIn = async ({ kit }: MoveContext<Ticket>, workingDays: number) =>
  (await kit.slotIn(workingDays)).startDateTime;

const ticketMoves: DefaultMoves<Ticket, TicketLifecycle> = {
  inputs: {
    reject: ({ body }) => ({ code: BY_TICKET_TYPE[body.ticketType].rejection }),
    scheduleVisit: async (move) => ({ start: await dayIn(move, 1) }),
    reportRisk: async (move) => ({ code: Object.keys(dictionaries.resolutionRisk)[0], until: await dayIn(move, 3) }),
    hold: async ({ kit, body, guard }) =>
      guard === NEEDS_OUTAGE ? { under: await planWork(kit, productIdsOf(body)[0] ?? '') } : {},
    update: () => ({ text: 'Prace trwają' }),
    requestInformation: () => ({ text: 'Prosimy o więcej informacji' }),
    postpone: async (move) => ({ until: await dayIn(move, 15) }),
    proposeSlot: async (move) => ({ start: await dayIn(move, 6 + move.history.length) }),
  },
  calls: {
    confirm: ({ client, id }) => client.tickets.confirmRepair(id),
    refuse: ({ client, id }) => client.tickets.refuseRepair(id),
    answer: async ({ client, id, owner, kit }) =>
      client.tickets.answer(id, { note: { text: 'Odpowiedź testowa', author: owner, date: await kit.now() } }),
    acceptSlot: ({ client, id }) => client.tickets.acceptSlot(id),
    moveSlot: async ({ client, id, kit, history }) => client.tickets.moveSlot(id, await kit.slotIn(6 + history.length)),
    cancel({ client, id, body: { ticketType } }) {
      const { cancel } = BY_TICKET_TYPE[ticketType];
      if (!cancel) throw new TypeError(`A ticket of type ${ticketType} cannot be cancelled.`);
      return client.tickets[cancel](id, { description: 'Rezygnacja' });
    },
  },
};

/** The keys are kinds of resource. */
export const defaultMoves: Partial<Record<string, DefaultMoves>> = {
  productOrder: orderMoves,
  troubleTicket: ticketMoves,
};
