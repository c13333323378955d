// How each event of an order or a ticket is brought about, unless the test says otherwise.
import type { Client } from '@mwdk/adapters-http';
import { dictionaries, type Order, type Ticket } from '@mwdk/core';
import { appointmentIdOf, liveLines, productIdsOf, specificationOf } from '@mwdk/core/apis';
import type { Resource } from '@mwdk/core/lifecycle';
import { bookVisit } from './order-openings.ts';
import type { Stage } from './stage.ts';
import { planWork } from './ticket-openings.ts';

export interface Scene<Body = never> extends Resource<Body> {
  stage: Stage;
  client: Client;
}

export interface UsualMoves<Body = never> {
  /** What the back office sends along with an event that needs more than its name. */
  inputs: Readonly<Record<string, (scene: Scene<Body>) => object | Promise<object>>>;
  /** The operator's calls. */
  calls: Readonly<Record<string, (scene: Scene<Body>) => Promise<unknown>>>;
}

/** A new visit, if the order's own is spent. */
async function visitFor({ stage, client, owner, body }: Scene<Order>) {
  const visitId = appointmentIdOf(body);
  const visit = visitId === undefined ? undefined : await client.appointments.get(visitId);
  if (!visit || visit.status === 'confirmed') return {};
  return { appointmentId: await bookVisit(stage, owner, visit.place.id, body) };
}

/** A CPE, in place of any that the order has. */
function device({ stage, owner, body }: Scene<Order>) {
  const models = stage.config.world.operators.find(({ id }) => id === owner)?.deviceModels;
  const modelCode = models?.find(({ specification }) => specification === 'CPE')?.modelCode ?? 'CPESTANDARD';
  const ordered = liveLines(body).find((line) => line.action === 'add' && specificationOf(line) === 'CPE');
  return { specification: 'CPE', characteristics: { modelCode, accessTerminal: 'false' }, replaces: ordered?.id };
}

const orderMoves: UsualMoves<Order> = {
  inputs: {
    reject: () => ({ code: '1016', description: 'Odrzucenie testowe' }),
    requestEstimate: () => ({ cost: '2500.00' }),
    technicalFailure: () => ({ code: '2003' }),
    fitDevice: device,
    completeWithDevice: device,
  },
  calls: {
    amend: ({ client, id, stage }) => client.orders.change(id, { description: `Zmiana ${stage.next()}` }),
    acceptEstimate: async (scene) => scene.client.orders.acceptEstimate(scene.id, await visitFor(scene)),
    refuseEstimate: ({ client, id }) => client.orders.refuseEstimate(id),
    resume: async (scene) => scene.client.orders.resume(scene.id, await visitFor(scene)),
    abandon: ({ client, id }) => client.orders.abandon(id),
    cancel: ({ client, id }) => client.orders.cancel(id, { reason: '3001' }),
  },
};

const REJECTIONS: Partial<Record<Ticket['ticketType'], string>> = {
  massFault: '1003',
  complaint: '10001',
  financialComplaint: '10001',
};
const dayIn = async ({ stage }: Scene<Ticket>, workingDays: number) => (await stage.slotIn(workingDays)).startDateTime;

const ticketMoves: UsualMoves<Ticket> = {
  inputs: {
    reject: ({ body }) => ({ code: REJECTIONS[body.ticketType] ?? '1' }),
    scheduleVisit: async (scene) => ({ start: await dayIn(scene, 1) }),
    reportRisk: async (scene) => ({ code: Object.keys(dictionaries.resolutionRisk)[0], until: await dayIn(scene, 3) }),
    hold: async ({ stage, body }) =>
      body.ticketType === 'fault' ? { under: await planWork(stage, productIdsOf(body)[0] ?? '') } : {},
    update: () => ({ text: 'Prace trwają' }),
    requestInformation: () => ({ text: 'Prosimy o więcej informacji' }),
    postpone: async (scene) => ({ until: await dayIn(scene, 15) }),
    proposeSlot: async (scene) => ({ start: await dayIn(scene, 6 + scene.history.length) }),
  },
  calls: {
    confirm: ({ client, id }) => client.tickets.confirmRepair(id),
    refuse: ({ client, id }) => client.tickets.refuseRepair(id),
    answer: async ({ client, id, owner, stage }) =>
      client.tickets.answer(id, { note: { text: 'Odpowiedź testowa', author: owner, date: await stage.now() } }),
    acceptSlot: ({ client, id }) => client.tickets.acceptSlot(id),
    moveSlot: async ({ client, id, stage, history }) =>
      client.tickets.moveSlot(id, await stage.slotIn(6 + history.length)),
    cancel: ({ client, id, body }) =>
      client.tickets[body.ticketType === 'fault' ? 'cancelFault' : 'cancelAssist'](id, { description: 'Rezygnacja' }),
  },
};

/** By the kind of resource. */
export const usualMoves: Partial<Record<string, UsualMoves>> = { productOrder: orderMoves, troubleTicket: ticketMoves };
