import { createTestKit } from 'mwdk/testing';
import { describe, expect, test } from 'vitest';
import { BROADBAND, call, FOREIGN_LINK, LINK, SECOND_LINK } from '../../journey.fixtures.ts';
import { announce, announced, CHANGE, follow, STATUS, statuses, told, underWay } from './tickets.fixtures.ts';

const idsIn = ({ relatedEntity }) => relatedEntity.map(({ id }) => id);

describe('an infrastructure mass fault', () => {
  test('1: each operator gets a ticket of its own lines', async () => {
    const kit = createTestKit();
    const { status, body } = await call(kit, 'POST', '/_sim/events', {
      resource: 'troubleTicket',
      type: 'openMassFault',
      lines: [BROADBAND, FOREIGN_LINK],
    });
    expect([status, ...body.map(idsIn)]).toEqual([200, [LINK, BROADBAND], [FOREIGN_LINK, '200000000301']]);
    for (const [index, operator] of ['4', '7'].entries()) {
      expect(await follow(kit, '', operator).news()).toMatchObject([
        told(STATUS, {
          id: body[index].id,
          '@type': 'TroubleTicket',
          ticketType: 'oiMassFault',
          status: 'inprogress',
          statusChangeReason: 'Utworzenie awarii masowej',
          relatedParty: [{ id: operator, role: 'owner' }],
        }),
      ]);
    }
    await expect(kit.client.tickets.get(body[1].id)).rejects.toMatchObject({ status: 404 });
  });

  test('2: a partial repair lists what is still down, and releases the faults on the rest', async () => {
    const { kit, get } = await underWay('fault');
    const other = await underWay('fault', { kit, products: [SECOND_LINK] });
    const [{ id }] = await announce(kit, 'openMassFault', { lines: [LINK, SECOND_LINK] });
    const { act, news } = follow(kit, id);
    await news();
    const until = '2026-12-23T18:00:00+01:00';
    await act('update', { repaired: [SECOND_LINK], until });
    expect(await news()).toMatchObject([
      told(CHANGE, {
        id,
        expectedResolutionDate: until,
        relatedEntity: [{ id: LINK, role: 'service' }, { id: BROADBAND }],
      }),
      told(STATUS, { id: other.id, status: 'inprogress' }),
    ]);
    expect((await get()).status).toBe('held');
    await expect(act('update', { repaired: [LINK] })).rejects.toThrow(/close/);
  });

  test('3: it closes at its expected date', async () => {
    const until = '2026-12-22T20:00:00+01:00';
    const { news, wait } = await announced('openMassFault', { until });
    await wait('P1D');
    expect((await news()).slice(1)).toMatchObject([
      told(STATUS, { status: 'closed', statusChangeReason: 'Zamknięcie awarii masowej', resolutionDate: until }),
    ]);
  });
});

describe('planned work', () => {
  const times = { start: '2027-01-05T01:00:00+01:00', until: '2027-01-05T05:00:00+01:00' };

  test('1, 2, 4: it is announced, starts and ends', async () => {
    const { news, wait } = await announced('planWork', times);
    await wait('P30D');
    expect(await news()).toMatchObject([
      told(STATUS, { ticketType: 'plannedWork', status: 'planned', statusChangeReason: 'Zgłoszenie pracy planowej' }),
      told(STATUS, { status: 'inprogress', statusChangeReason: 'Praca Planowa w toku' }, { eventTime: times.start }),
      told(STATUS, { status: 'closed', statusChangeReason: 'Praca Planowa zakończona' }, { eventTime: times.until }),
    ]);
  });

  test('3: it is called off', async () => {
    const { act, news, wait } = await announced('planWork', times);
    await act('callOff');
    await wait('P30D');
    expect((await news()).slice(1)).toMatchObject([
      told(STATUS, { status: 'cancelled', statusChangeReason: 'Praca Planowa została odwołana' }),
    ]);
  });
});

test('a fault under two outages waits for the later', async () => {
  const { kit, wait, get } = await underWay('fault');
  await announce(kit, 'openMassFault', { until: '2026-12-22T12:00:00+01:00' });
  await announce(kit, 'planWork', { start: '2026-12-22T11:00:00+01:00', until: '2026-12-22T15:00:00+01:00' });
  await wait('2026-12-22T14:00:00+01:00');
  expect((await get()).status).toBe('held');
  await wait('PT1H');
  expect(statuses(await get()).at(-1)).toBe('inprogress');
});

test.each(['openMassFault', 'planWork'])('the ticket of %s takes no PATCH', async (type) => {
  const { id, tickets } = await announced(type, type === 'planWork' && { start: '2027-01-05T01:00:00+01:00' });
  await expect(tickets.update(id, { description: 'Inny opis' })).rejects.toMatchObject({ status: 422 });
});

test.each([
  ['openMassFault', { lines: [LINK, '1'] }, 404, /"1"/],
  ['openMassFault', { lines: [] }, 400, /\/lines/],
  ['planWork', { start: '2026-01-01T00:00:00Z' }, 400, /has passed/],
  ['planWork', { start: '2027-02-01T00:00:00Z', until: '2027-01-01T00:00:00Z' }, 400, /later/],
  ['resolve', {}, 400, /Add id.*openMassFault, planWork/],
])('%s with %j opens nothing', async (type, input, status, why) => {
  const kit = createTestKit();
  await expect(announce(kit, type, input)).rejects.toMatchObject({ status, message: expect.stringMatching(why) });
  expect(await kit.simulator.notifications()).toEqual([]);
});

test("the provider's mass fault is minor and of low priority, as in every example", async () => {
  expect(await announce(createTestKit(), 'openMassFault')).toMatchObject([{ severity: 'minor', priority: 'low' }]);
});
