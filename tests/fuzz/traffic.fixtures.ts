// Real traffic to spoil: random play, until every operation has succeeded and every kind has a resource.
import { nameOf } from '@mwdk/core/src/base/rulebook/operation.ts';
import fc from 'fast-check';
import { step, take } from './play.fixtures.ts';
import { untilReached } from './rounds.fixtures.ts';
import { STRANGER } from './stage.fixtures.ts';

export async function playUntilAllIsSeen(stage) {
  const writes = stage.operations.filter(({ method }) => method !== 'GET').map(nameOf);
  const unseen = new Set(writes);
  const lacking = () => [
    ...unseen,
    ...stage.engine.config.kinds.map(({ name }) => name).filter((name) => stage.all(name).length === 0),
  ];
  stage.layers.push(async (request, next) => {
    const answer = await next(request);
    if (answer.status < 300 && request.headers.tmf_request_sender !== STRANGER) unseen.delete(request.operation);
    return answer;
  });
  await untilReached(lacking, fc.array(step, { minLength: 40, maxLength: 40 }), async (steps) => {
    for (const each of steps) await take(stage, { ...each, spoils: false });
  });
  stage.layers.pop();
}
