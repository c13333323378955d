import { mwdkConventions } from '../../../base/wire/conventions.ts';
import { handle, onChange, onEvent, type Service } from '../../../simulator/engine/service.ts';
import { authenticate } from '../../../simulator/requests/admission.ts';
import { notFound } from '../../../simulator/requests/replies.ts';
import { stateIn } from '../codecs.ts';
import { isFailure } from '../dictionaries.ts';
import { activationKind as kind, isOpen, type ActivationRecord } from '../kind.ts';
import { postResult } from '../operations.ts';
import { judgeResult, withViolations } from './judging.ts';

/** A repeated result, a late one and one with a non-final state are all accepted, and do not change the state. */
const takeResult = handle(postResult, async (work, { body, sender, headers }) => {
  const { serviceOrder: result } = body.event;
  const activation = await work.load(kind, result.externalId);
  if (!activation || (sender !== '' && sender !== activation.owner)) throw notFound(kind, result.externalId);
  if (sender === '') authenticate({ sender: activation.owner, headers }, work.config, work.now, mwdkConventions);
  const state = stateIn(result);
  if ((state !== 'completed' && !isFailure(state)) || activation.body.result) return {};
  const record = { ...activation.body, result };
  const revision = { body: withViolations(record, await judgeResult(work, record, body)) };
  const event = state === 'completed' && !revision.body.violations ? 'complete' : 'fail';
  // A success that overtakes the answer waits for it, so that the outcome does not depend on which comes first.
  const waits = event === 'complete' && activation.data.posting.stage === 'leased';
  await (isOpen(activation) && !waits
    ? work.step(kind, activation, event, revision)
    : work.revise(kind, activation, revision));
  return {};
});

const serviceIdIn = ({ request, answer, result }: ActivationRecord) =>
  [request, answer, result].map((order) => order?.orderItem?.[0]?.service?.id).find((id) => id !== undefined);

/** A swap is posted as `modify` once the replaced device has a service id, or as `add` if it never got one. */
const releaseSwap = onChange(kind, async (work, { after: first }) => {
  const { swappedFor, posting } = first.data;
  const serviceId = serviceIdIn(first.body);
  if (swappedFor === undefined || first.state === 'requested' || (!serviceId && posting.stage === 'leased')) return;
  const swap = await work.load(kind, swappedFor);
  if (!swap || swap.data.posting.stage !== 'held' || !isOpen(swap)) return;
  const { request } = swap.body;
  const orderItem = request.orderItem.map((item) =>
    serviceId ? { ...item, action: 'modify', service: { id: serviceId, ...item.service } } : item,
  );
  await work.revise(kind, swap, {
    body: { ...swap.body, request: { ...request, orderItem } },
    data: { ...swap.data, posting: { stage: 'due' } },
  });
});

export const activationService = {
  handlers: [takeResult],
  events: [
    // A success that came in time counts, even if the post that it waits for has not ended by the deadline.
    onEvent(kind, 'expire', (work, activation) =>
      work.step(kind, activation, activation.body.result ? 'complete' : 'expire'),
    ),
    onEvent(kind, 'repeat', (work, activation) => {
      const { data } = activation;
      const posting = data.posting.stage === 'paused' ? ({ stage: 'due' } as const) : data.posting;
      return work.step(kind, activation, 'repeat', { data: { ...data, posting } });
    }),
  ],
  reactions: [releaseSwap],
} satisfies Service;
