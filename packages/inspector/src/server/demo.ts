import { credentialsOf } from '@mwdk/adapters-http/givens/context.ts';
import { qualifyBookAndOrder, TEST_CUSTOMER, type JourneyClient } from '@mwdk/adapters-http/givens/journey.ts';
import { buildNewLineOrder, ControlError, type SlotSearch } from '@mwdk/core';
import { orderKind, qualificationKind } from '@mwdk/core/apis';
import { addCalendarDays } from '@mwdk/core/calendar';
import type { OperationName } from '@mwdk/core/registry';
import { EVERY } from '@mwdk/core/simulator';
import type { PageContext } from './context.ts';

export const hasDemo = ({ engine }: PageContext): boolean =>
  engine.config.profile.operation('POST productOrder') !== undefined;

const cannot = (cause: string) => new ControlError(409, `The demo order cannot be placed in this world. ${cause}`);

/**
 * Qualifies, books and orders a new line, as the world's first active operator would. Unlike `given.order`, it also
 * works in a world whose buildings all list their flats.
 */
export async function placeDemoOrder(context: PageContext): Promise<{ kind: string; id: string }> {
  const { simulator, engine, log } = context;
  const { world, profile } = engine.config;
  const actor = world.operators.find(({ active }) => active);
  const fibre = world.buildings.filter(({ technologies }) => technologies.includes('FTTH'));
  const building = fibre.find(({ flats }) => flats === 'any') ?? fibre[0];
  if (!hasDemo(context)) throw cannot('Its profile has no orders.');
  if (!actor || !building) throw cannot('It needs an active operator and an FTTH building.');

  const now = await simulator.now();
  const headers = credentialsOf(world, actor.id);
  async function post<Body>(operation: OperationName, body: unknown): Promise<Body> {
    const answer = await simulator.handle({ operation, sender: actor?.id, headers, body });
    const { api = '', resource = '' } = profile.operation(operation) ?? {};
    log.add({ method: 'POST', path: `${api}/${resource}`, sender: actor?.id, answer });
    if (answer.violations) throw cannot(`${operation} is refused: ${answer.violations[0]?.hint}`);
    return answer.body as Body;
  }

  const client: JourneyClient<unknown> = {
    qualifications: { create: (body) => post('POST productOfferingQualification', body) },
    appointments: {
      async searchSlots(body) {
        const { availableTimeSlot = [] } = await post<SlotSearch>('POST searchTimeSlot', body);
        if (availableTimeSlot.length === 0) throw cannot('No slot is free.');
        return availableTimeSlot.map(({ validFor }) => validFor);
      },
      book: (body) => post('POST appointment', body),
    },
    orders: { create: (body) => post('POST productOrder', body) },
  };

  // Flats are chosen by the count of qualifications, so the next attempt takes another flat even if this one fails.
  const earlier = await engine.read((work) => work.count(qualificationKind, EVERY));
  const flat = building.flats === 'any' ? `${earlier + 1}D` : building.flats[earlier % building.flats.length];
  const externalId = `DEMO-${earlier + 1}`;
  const place = `${building.id}#${flat ?? ''}`;
  const { order } = await qualifyBookAndOrder(client, {
    line: { operator: actor.id, place, activation: addCalendarDays(now, 14), catalog: world.catalog },
    visit: { from: addCalendarDays(now, 2), futureOrderId: profile.name === 'si' ? externalId : undefined },
    buildOrder: (parts) => buildNewLineOrder({ ...parts, externalId, customer: TEST_CUSTOMER }),
  });
  return { kind: orderKind.name, id: order.id };
}
