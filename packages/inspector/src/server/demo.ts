import {
  buildBooking,
  buildNewLineOrder,
  buildQualification,
  buildSlotSearch,
  ControlError,
  type Qualification,
  type SlotSearch,
} from '@mwdk/core';
import { orderKind, qualificationKind } from '@mwdk/core/apis';
import { addCalendarDays } from '@mwdk/core/calendar';
import { nameOf } from '@mwdk/core/rulebook';
import { EVERY } from '@mwdk/core/simulator';
import type { Scene } from './scene.ts';

export const hasDemo = ({ operations }: Scene): boolean =>
  operations.some((operation) => nameOf(operation) === 'POST productOrder');

const cannot = (cause: string) => new ControlError(409, `The demo order cannot be placed in this world. ${cause}`);

/** Qualifies, books and orders a new line, as the world's first active operator would. */
export async function placeDemoOrder(scene: Scene): Promise<{ kind: string; id: string }> {
  const { simulator, engine, operations, log } = scene;
  const { world, profile } = engine.config;
  const actor = world.operators.find(({ active }) => active);
  const fibre = world.buildings.filter(({ technologies }) => technologies.includes('FTTH'));
  const building = fibre.find(({ flats }) => flats === 'any') ?? fibre[0];
  if (!hasDemo(scene)) throw cannot('Its profile has no orders.');
  if (!actor || !building) throw cannot('It needs an active operator and an FTTH building.');

  const now = await simulator.now();
  const token = actor.tokens?.find(({ expires }) => expires === undefined || Date.parse(expires) > Date.parse(now));
  const headers = token && { Authorization: `Bearer ${token.value}` };
  async function post<Body = { id: string }>(resource: string, body: unknown): Promise<Body> {
    const operation = `POST ${resource}`;
    const answer = await simulator.handle({ operation, sender: actor?.id, headers, body });
    const api = operations.find((each) => nameOf(each) === operation)?.api ?? '';
    log.add({ method: 'POST', path: `${api}/${resource}`, sender: actor?.id, answer });
    if (answer.violations) throw cannot(`${operation} is refused: ${answer.violations[0]?.hint}`);
    return answer.body as Body;
  }

  // Each try makes a qualification, so the next one takes another flat even if this one fails.
  const earlier = await engine.read((work) => work.count(qualificationKind, EVERY));
  const flat = building.flats === 'any' ? `${earlier + 1}D` : building.flats[earlier % building.flats.length];
  const externalId = `DEMO-${earlier + 1}`;
  const line = { operator: actor.id, place: `${building.id}#${flat ?? ''}` };
  const visit = { ...line, ...(profile.name === 'si' && { futureOrderId: externalId }) };

  const asked = buildQualification({ ...line, activation: addCalendarDays(now, 14), catalog: world.catalog });
  const qualification = await post<Qualification>('productOfferingQualification', asked);
  const search = await post<SlotSearch>('searchTimeSlot', buildSlotSearch({ ...visit, from: addCalendarDays(now, 2) }));
  const slot = search.availableTimeSlot?.[0]?.validFor;
  if (!slot) throw cannot('No slot is free.');
  const { id: appointmentId } = await post('appointment', buildBooking({ ...visit, slot }));
  const customer = { name: 'Klient Testowy', number: '+48500000000' };
  const { id } = await post('productOrder', buildNewLineOrder({ externalId, qualification, appointmentId, customer }));
  return { kind: orderKind.name, id };
}
