import { mwdkConventions } from '../../../base/wire/conventions.ts';
import { handle, onChange, onEvent, type Service } from '../../../simulator/engine/service.ts';
import { authenticate } from '../../../simulator/requests/admission.ts';
import { notFound } from '../../../simulator/requests/replies.ts';
import { activationKind as kind, isOpen, type ActivationRecord } from '../kind.ts';
import { postResult } from '../operations.ts';

const EVENTS: Readonly<Partial<Record<string, 'complete' | 'fail'>>> = {
  completed: 'complete',
  failed: 'fail',
  rejected: 'fail',
  cancelled: 'fail',
  partial: 'fail',
};

/** A repeated result, a late one and one with a non-final state are all accepted, and do not change the state. */
const takeResult = handle(postResult, async (work, { body, sender, headers }) => {
  const { serviceOrder: result } = body.event;
  const activation = await work.load(kind, result.externalId);
  if (!activation || (sender !== '' && sender !== activation.owner)) throw notFound(kind, result.externalId);
  if (sender === '') authenticate({ sender: activation.owner, headers }, work.config, work.now, mwdkConventions);
  const event = EVENTS[result.state ?? result.status ?? ''];
  if (!event || activation.body.result) return {};
  const revision = { body: { ...activation.body, result } };
  await (isOpen(activation) ? work.step(kind, activation, event, revision) : work.revise(kind, activation, revision));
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
    onEvent(kind, 'repeat', (work, activation) => {
      const { data } = activation;
      const posting = data.posting.stage === 'paused' ? ({ stage: 'due' } as const) : data.posting;
      return work.step(kind, activation, 'repeat', { data: { ...data, posting } });
    }),
  ],
  reactions: [releaseSwap],
} satisfies Service;
