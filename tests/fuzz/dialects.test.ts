// The other profiles' appointment APIs, driven by their operations and their rules' cases.
import { nameOf } from '@mwdk/core/src/base/rulebook/operation.ts';
import { profiles } from '@mwdk/core/src/registry/profile/profiles.ts';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compareWithValidate } from './agreement.fixtures.ts';
import { cases } from './cases.fixtures.ts';
import { faultsOf } from './invariants.fixtures.ts';
import { mutated, sampleOf } from './mutations.fixtures.ts';
import { backOffice, kindOf, pathTo, read } from './play.fixtures.ts';
import { check, diceOf, expectNone, seeds, TIMEOUT, untilReached } from './rounds.fixtures.ts';
import { createStage, STRANGER } from './stage.fixtures.ts';

const dialects = Object.values(profiles).filter(({ name }) => name !== 'opl');
const writesOf = ({ dialect }) => dialect.operations.filter(({ method }) => method !== 'GET');

async function write({ stage, dice, spoils }, profile) {
  const operation = dice.pick(writesOf(profile));
  const {
    method,
    request,
    routes: [route],
  } = operation;
  const own = cases.filter((each) => each.operation === nameOf(operation) && each.options.profile === profile.name);
  const like =
    dice.pick(own.filter(({ expected }) => !expected || spoils))?.body ?? (request && sampleOf(request, dice));
  const body = like && JSON.stringify(spoils ? mutated(like, dice, [request, route.response]) : like);
  const kind = kindOf(stage, operation);
  const target = kind && dice.pick(stage.all(kind.name));
  const headers = {
    TMF_REQUEST_SENDER: '4',
    'Content-Type': `application/${method === 'PATCH' ? 'merge-patch+' : ''}json; charset=UTF-8`,
  };
  const path = pathTo(operation, route, target);
  if (method === 'PATCH') headers['If-Match'] = (await stage.fetch(path, { headers })).headers.get('etag') ?? '';
  // TMF646 names no caller, so there everything is everybody's.
  if (target && route.path.includes(':id') && profile.conventions.senderHeader) {
    const theirs = { headers: { ...headers, TMF_REQUEST_SENDER: STRANGER } };
    for (const init of [theirs, { ...theirs, method, body }])
      expect([400, 404]).toContain((await stage.fetch(path, init)).status);
  }
  await stage.fetch(path, { method, headers, body });
}

test.for(dialects)('random sequences keep the invariants in $name', { timeout: TIMEOUT }, async (profile) => {
  const seen = new Set();
  const steps = fc.array(seeds, { minLength: 60, maxLength: 60 });
  const wait = ({ stage, dice }) => stage.control('clock', { by: dice.pick(['PT1M', 'PT1H', 'P1D']) });
  async function holds(drawn) {
    const stage = await createStage({ profile: profile.name });
    compareWithValidate(stage, seen);
    for (const dice of drawn.map(diceOf)) {
      const action = dice.pick([write, write, write, write, write, write, read, backOffice('appointment'), wait]);
      await action({ stage, dice, operator: '4', spoils: dice.chance(50) }, profile);
      await stage.simulator.settle();
    }
    expectNone(await faultsOf(stage));
  }
  await check(2, steps, holds);
  const wanted = writesOf(profile).flatMap((each) =>
    each.request ? ['accepted', 'refused'].map((end) => `${nameOf(each)} ${end}`) : [],
  );
  await untilReached(() => wanted.filter((each) => !seen.has(each)), steps, holds);
});
