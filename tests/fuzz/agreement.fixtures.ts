// Puts each request to `validate` too, with all the simulator's facts, and compares the two answers.
import { nameOf } from '@mwdk/core/src/base/rulebook/operation.ts';
import { validate } from 'mwdk';
import { isDeepStrictEqual } from 'node:util';
import { kindOf } from './play.fixtures.ts';

/** What is no verdict on the request: the resource or a slot is not there, or the answer has no acceptable form. */
const isAside = ({ status, violations: [first] = [] }) =>
  [404, 406, 412].includes(status) || first?.code === 116 || first?.code === 30;

function currentOf(stage, kind, { params, headers }) {
  const { senderHeader } = stage.engine.config.profile.conventions;
  const own = stage.all(kind.name).filter(({ owner }) => !senderHeader || owner === headers.tmf_request_sender);
  return own.findLast(
    ({ id, body }) => id === params.id || (params.externalId && body.externalId === params.externalId),
  )?.body;
}

/** Has a new resource verified at once, before any fact can change, and gives the code of its rejection. */
async function rejectionOf(stage, resource, id) {
  for (const type of ['capture', 'verify']) await stage.control('events', { resource, id, type });
  const { state, body } = stage.one(resource, id);
  return state === 'rejected' ? (body.rejectionCode ?? body.additionalState.code) : undefined;
}

/** `seen` gathers what was compared. */
export function compareWithValidate(stage, seen) {
  let accepted = 0;
  stage.layers.push(async (request, next) => {
    const operation = stage.operations.find((each) => nameOf(each) === request.operation);
    if (!operation.request) return next(request);
    const { simulator, faults } = stage;
    const kind = kindOf(stage, operation);
    const known = { facts: await simulator.facts(), now: await simulator.now() };
    const current = operation.method === 'PATCH' ? currentOf(stage, kind, request) : undefined;
    const verdict = validate(request.operation, request.body, {
      ...request,
      ...known,
      current,
      profile: stage.engine.config.profile.name,
    });
    const wasFailing = current && stage.one(kind.name, current.id)?.data?.failingAmendment;
    const answer = await next(request);
    if (isAside(answer)) return answer;

    const differ = (what, offline, online) => {
      if (!isDeepStrictEqual(offline, online))
        faults.push(
          `agreement: ${what} of ${request.operation}: ${JSON.stringify({ offline, online, body: request.body })}`,
        );
    };
    const { violations = [] } = answer;
    differ('undecided rules', verdict.undecided, []);
    differ('violations', verdict.violations, violations);
    seen.add(`${request.operation} ${violations.length > 0 ? 'refused' : 'accepted'}`);
    for (const { rule } of violations) seen.add(`violation ${rule}`);
    if (request.operation === 'PATCH productOrder') {
      // A change that follows a failing one is judged with it, and `validate` does not know of that one.
      const fails = stage.one(kind.name, current?.id)?.data.failingAmendment !== undefined;
      if (violations.length === 0 && !wasFailing) differ('failure', verdict.rejections.length > 0, fails);
      return answer;
    }
    // Every other one is left to the clock.
    if (kind && operation.verification && violations.length === 0 && accepted++ % 2 === 0) {
      const code = await rejectionOf(stage, kind.name, answer.body.id);
      differ('rejection', verdict.rejections[0]?.code, code);
      seen.add(`${request.operation} ${code === undefined ? 'verified' : 'rejected'}`);
    }
    return answer;
  });
}
