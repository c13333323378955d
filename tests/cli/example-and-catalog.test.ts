import { defaultWorld } from 'mwdk';
import { createTestKit } from 'mwdk/testing';
import { describe, expect, test } from 'vitest';
import { mwdk, saved } from './command.fixtures.ts';

const NOW = '2026-12-22T09:00:00+01:00';

describe('mwdk example', () => {
  test('lists the examples, and prints the ones that OpenAPI has', async () => {
    expect((await mwdk('example')).out).toMatch(/^order-resume +PATCH productOrder +Resume/m);
    const api = await (await createTestKit().fetch('/_sim/openapi.json')).json();
    const [{ examples }] = Object.values(api.paths['/productOrderManagement/v2/productOrder'].post.requestBody.content);
    for (const name of ['order', 'POST productOrder'])
      expect(JSON.parse((await mwdk('example', name, '--now', NOW)).out)).toEqual(examples.order.value);
  });

  test.each(['2026-12-24T23:30:00+01:00', '2027-03-27T12:00:00+01:00'])(
    'prints requests that are valid at %s',
    async (now) => {
      for (const name of [
        'qualification',
        'slot-search',
        'booking',
        'order',
        'order-disconnection',
        'technical-assist',
      ]) {
        const file = saved((await mwdk('example', name, '--now', now)).out);
        expect(await mwdk('validate', file, '--now', now, '--sender', '4', '--world', 'default'), name).toMatchObject({
          code: 0,
        });
      }
    },
  );

  test('names the examples of the profile when there is no such one', async () => {
    expect(await mwdk('example', 'order', '--profile', 'tmf646')).toMatchObject({
      code: 2,
      err: expect.stringContaining('Use one of: slot-search'),
    });
  });
});

describe('mwdk catalog', () => {
  test('shows what a product relies on, its values and its offerings', async () => {
    const { out } = await mwdk('catalog', 'bitstreaml2', '--area', '3B');
    expect(out).toMatch(/^BITSTREAML2: VLAN_BROADBAND; relies on ACCESS$/m);
    expect(out).toMatch(/serviceOption +required.*300M\/50M/);
    expect(out).toMatch(/offerings +BITSTREAML2_3B$/m);
  });

  test('leaves out what an area does not sell', async () => {
    expect((await mwdk('catalog', '--area', 'FERC')).out).toMatch(/^SIM:/m);
    expect((await mwdk('catalog', '--area', '3B')).out).not.toMatch(/^SIM:/m);
  });

  test('prints JSON that it reads again', async () => {
    const { out } = await mwdk('catalog', '--json');
    expect(JSON.parse(out)).toEqual(defaultWorld.catalog);
    expect((await mwdk('catalog', '--catalog', saved(out))).out).toBe((await mwdk('catalog')).out);
  });

  test('names the products when there is no such one', async () => {
    expect(await mwdk('catalog', 'ROUTER')).toMatchObject({
      code: 2,
      err: expect.stringContaining('Use one of: ACCESS'),
    });
  });
});

test('mwdk serve refuses a wildcard origin', async () => {
  expect(await mwdk('serve', '--cors', '*')).toMatchObject({ code: 2, err: expect.stringContaining('no wildcard') });
});
