// Every case of the rulebook, as a recorded call. The recording lacks the case's facts, so the audit knows less than `validate`.
import { builtInCatalog } from '@mwdk/core/src/apis/catalog/built-in.ts';
import { routeFor } from '@mwdk/core/src/base/rulebook/route.ts';
import { profileNamed } from '@mwdk/core/src/registry/profile/profiles.ts';
import { validate } from 'mwdk';
import { expect, test } from 'vitest';
import { cases } from '../fuzz/cases.fixtures.ts';
import { audit, createRecordedStage, keysOf } from './recording.fixtures.ts';

const catalogs = new Map();
/** Returns the catalog as if it were the service's own. */
const asOwn = (catalog) => catalogs.get(catalog) ?? catalogs.set(catalog, { ...catalog, assumed: false }).get(catalog);

const calls = cases.flatMap(({ operation: name, body, options, rule, expected }) => {
  const { profile, policy, params = {}, query = {}, sender, now, facts } = options;
  const operation = profileNamed(profile).operation(name);
  const route = routeFor(operation.routes, (key) => params[key] ?? (operation.method === 'PATCH' ? '1' : undefined));
  if (!route?.path || operation.servedByOperator || operation.multipart || now === undefined) return [];
  const path = route.path.replace(/:(\w+)/g, (_, key) => encodeURIComponent(params[key] ?? '1'));
  const search = new URLSearchParams(Object.entries(query).filter(([, value]) => value !== undefined));
  const exchange = {
    entry: 1,
    startedAt: 0,
    durationMs: 0,
    method: operation.method,
    url: `${operation.api}${path}?${search}`,
    requestHeaders: { ...(sender && { TMF_REQUEST_SENDER: sender }), ...options.headers },
    requestBody: JSON.stringify(body),
    responseHeaders: { Date: new Date(now).toUTCString() },
  };
  const catalog = asOwn(facts?.catalog ?? builtInCatalog);
  const verdict = validate(name, body, options);
  return {
    name,
    rule,
    expected,
    exchange,
    verdict,
    success: operation.status,
    options: { profile, policy, catalog },
  };
});

test('an accepted request is reported only for rules that it breaks, and most rules are found so', () => {
  const [found, broken] = [new Set(), new Set()];
  for (const { name, exchange, verdict, success, options } of calls) {
    const rules = verdict.violations.map(({ rule }) => rule);
    const { findings } = audit([{ ...exchange, status: success, responseBody: '{"id":"1"}' }], options);
    const reported = findings.filter(({ about }) => about === 'service').map(({ rule }) => rule);
    expect(rules, name).toEqual(expect.arrayContaining(reported));
    for (const rule of rules) broken.add(rule);
    for (const rule of reported) found.add(rule);
  }
  expect(found.size).toBeGreaterThan(broken.size / 2);
});

test("a refusal with the rulebook's own code and messages is no finding about the service", () => {
  for (const { name, rule, exchange, verdict, options } of calls) {
    const [first] = verdict.violations;
    if (!first) continue;
    const { code, message, status } = first;
    const responseBody = JSON.stringify({ code, reason: 'Błąd', message, details: verdict.violations });
    expect(keysOf(audit([{ ...exchange, status, responseBody }], options), 'service'), `${name} ${rule}`).toEqual([]);
  }
});

test("an answer with no id, as TMF646's free slots are, is not taken for a gateway's", async () => {
  const { exchange } = calls.find(({ exchange, verdict }) => exchange.url.includes('/freeSlot/') && verdict.valid);
  const stage = await createRecordedStage({ profile: 'tmf646' });
  await stage.fetch(exchange.url, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body: exchange.requestBody,
  });
  expect(stage.exchanges).toMatchObject([{ status: 200 }]);
  expect(audit(stage.exchanges, { profile: 'tmf646' })).toMatchObject({ judged: 1, findings: [] });
});
