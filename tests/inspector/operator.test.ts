import { defaultMoves } from '@mwdk/adapters-http/givens/default-moves.ts';
import { internalsOf } from '@mwdk/core/simulator';
import { buildQualification, dictionaries } from 'mwdk';
import { describe, expect, test } from 'vitest';
import { withPage } from './page.fixtures.ts';

async function summaryOf({ view }, kind, id) {
  const { facts, related } = (await view('resource', { kind, id })).summary;
  return { ...Object.fromEntries(facts.map(({ label, ...fact }) => [label, fact])), first: facts[0]?.label, related };
}

test("every operator's move for which the page has a button has a default call", async () => {
  const { simulator, view } = withPage();
  const { givens } = await view('config');
  expect(givens.map(({ kind }) => kind)).toEqual(['productOrder', 'troubleTicket']);
  for (const { kind } of givens) {
    const { lifecycles } = internalsOf(simulator).engine.config.kinds.find(({ name }) => name === kind);
    const moves = lifecycles.flatMap((lifecycle) => lifecycle.states.flatMap((state) => lifecycle.moves(state)));
    expect(moves.filter(({ by, event }) => by === 'operator' && !defaultMoves[kind].calls[event])).toEqual([]);
  }
});

test('every state that a form offers is reached with no warning, and every resource on the way has a view', async () => {
  const { fetch, view, simulator } = withPage({ strict: true });
  const { givens, kinds } = await view('config');
  for (const { kind, given, variants } of givens)
    for (const { value, fields } of variants.options)
      for (const { value: state } of fields[0].choices) {
        const body = JSON.stringify({ [variants.by]: value, state, operator: '4' });
        const { id, message } = await (await fetch(`/_sim/given/${given}`, { method: 'POST', body })).json();
        expect.soft(message ?? (await view('resource', { kind, id })).state, body).toBe(state);
      }
  expect(await simulator.warnings()).toEqual([]);
  for (const kind of kinds)
    for (const { id } of (await view('resources', { kind })).rows.slice(0, 3))
      expect(await view('resource', { kind, id }), kind).toHaveProperty('summary');
});

describe('a summary', () => {
  test('of a failed order starts with its RTN, and links to its visit, which links back', async () => {
    const kit = withPage();
    const { id } = await kit.given.order('pending.rtn', { place: '937474#11937#125#12A' });
    const summary = await summaryOf(kit, 'productOrder', id);
    expect(summary).toMatchObject({
      first: 'RTN',
      RTN: { text: `2003: ${dictionaries.technicalFailure[2003].gloss}` },
      Address: { text: 'Ulica 3 Maja 125/12A, Katowice', detail: '937474#11937#125#12A' },
      Adds: { text: expect.stringContaining('BITSTREAML2 300M/50M') },
      Visit: { from: '2026-12-28T08:00:00+01:00', to: '2026-12-28T10:00:00+01:00' },
    });
    expect(summary.related.map(({ kind }) => kind).sort()).toEqual([
      'appointment',
      'productOfferingQualification',
      'workOrder',
    ]);
    const visit = summary.related.find(({ kind }) => kind === 'appointment');
    expect((await summaryOf(kit, visit.kind, visit.id)).related).toEqual([
      { kind: 'productOrder', id, state: 'pending.rtn' },
    ]);
  });

  test('of a cancelled disconnection still has its line, its address and its products', async () => {
    const kit = withPage();
    const { id } = await kit.given.order('cancelled', { process: 'disconnection', linkId: '200000000100' });
    expect(await summaryOf(kit, 'productOrder', id)).toMatchObject({
      Address: { text: 'Ulica 3 Maja 133/1, Katowice' },
      Removes: { text: expect.stringContaining('BITSTREAML2') },
      related: expect.arrayContaining([{ kind: 'product', id: '200000000100', state: 'active' }]),
    });
  });

  test('of a rejected order has its NWF code', async () => {
    const kit = withPage();
    const { id } = await kit.given.order('rejected', { moves: { reject: { code: '1011' } } });
    expect((await summaryOf(kit, 'productOrder', id)).NWF.text).toBe('1011: The speed is not available at the address');
  });

  test("of a ticket or a service has its line's address, and a ticket's exit code is explained", async () => {
    const kit = withPage();
    const { id } = await kit.given.ticket('fault', 'resolved', {
      linkId: '200000000100',
      moves: { resolve: { code: '12009' } },
    });
    const Address = { text: 'Ulica 3 Maja 133/1, Katowice' };
    const Exit = { text: `12009: ${dictionaries.faultExit[12009].gloss}` };
    expect(await summaryOf(kit, 'troubleTicket', id)).toMatchObject({ Address, Exit });
    expect(await summaryOf(kit, 'product', '200000000101')).toMatchObject({ Address });
  });

  test.each([
    ['1#2#3#4', '300M/50M', /no building "1#2#3"/],
    ['937474#11937#129#1', '1G/300M', /1G\/300M is above .*300M\/50M/],
  ])('says why %s at %s is unqualified', async (place, serviceOption, reason) => {
    const kit = withPage();
    const products = [{ specification: 'BITSTREAML2', characteristics: { serviceOption } }];
    const request = buildQualification({ operator: '4', place, products, activation: '2027-01-15' });
    const { id } = await kit.client.qualifications.create(request);
    expect((await summaryOf(kit, 'productOfferingQualification', id)).Unqualified.text).toMatch(reason);
    expect((await kit.view('requests'))[0].explanation).toMatch(reason);
  });
});
