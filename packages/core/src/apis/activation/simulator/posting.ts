// One post of a service order. An instance holds a lease on it, so that another posts again if that one dies.
import { formatInstant, MINUTE, SECOND } from '../../../base/calendar/time.ts';
import type { NetworkTime, OutgoingMessage } from '../../../base/ports.ts';
import { endpointsOf } from '../../../simulator/delivery/endpoints.ts';
import { succeeded } from '../../../simulator/delivery/lanes.ts';
import type { Work } from '../../../simulator/engine/work.ts';
import { nestsDeeperThan } from '../../../base/wire/json.ts';
import { LIMITS } from '../../../base/wire/limits.ts';
import { activationKind as kind, type Posting, type StoredActivation } from '../kind.ts';
import { serviceOrderAnswer } from '../codecs.ts';

export interface Call {
  id: string;
  lease: Posting & { stage: 'leased' };
  at: string;
  /** Undefined if the operator's URL has been removed since. */
  message: OutgoingMessage | undefined;
}

export type CallOutcome = { status: number; body?: unknown } | { error: string };

export const isDue = ({ state, data: { posting } }: StoredActivation, networkNow: number): boolean =>
  state === 'requested' && (posting.stage === 'due' || (posting.stage === 'leased' && posting.until <= networkNow));

/** The setting may name the operation itself, or what stands before it. */
function serviceOrderUrl(activatorUrl: string): string {
  const url = new URL(activatorUrl);
  if (!/\/serviceOrder\/?$/i.test(url.pathname)) url.pathname = `${url.pathname.replace(/\/$/, '')}/serviceOrder`;
  return url.href;
}

export async function claimCall(work: Work, id: string, time: NetworkTime | undefined): Promise<Call | undefined> {
  const activation = await work.load(kind, id);
  const since = time?.now() ?? work.now;
  if (!activation || !isDue(activation, since)) return undefined;
  const { body, data, owner } = activation;
  const at = formatInstant(work.now);
  const lost = { at, error: 'No outcome was recorded: the instance that posted it stopped.' };
  const token = await work.transaction.next('lease');
  const lease = { stage: 'leased', token, since, until: since + (time?.leaseMs ?? MINUTE) } as const;
  await work.revise(kind, activation, {
    body: data.posting.stage === 'leased' ? { ...body, attempts: [...body.attempts, lost] } : body,
    data: { ...data, posting: lease },
  });
  const { activatorUrl } = await endpointsOf(work, owner);
  return {
    id,
    lease,
    at,
    message: activatorUrl ? { url: serviceOrderUrl(activatorUrl), headers: {}, body: body.request } : undefined,
  };
}

/** Records how a post went, unless its lease has passed on, or belongs to a world that has been reset. */
export async function concludeCall(work: Work, call: Call, outcome: CallOutcome, time: NetworkTime | undefined) {
  const activation = await work.load(kind, call.id);
  const held = activation?.data.posting;
  if (!activation || held?.stage !== 'leased' || held.token !== call.lease.token || held.since !== call.lease.since)
    return;
  const { status, body: sent, error }: { status?: number; body?: unknown; error?: string } = outcome;
  const attempts = [...activation.body.attempts, { at: call.at, status, error }];
  const event = succeeded({ status }) ? 'acknowledge' : status === 400 ? 'reject' : undefined;
  const answer = event && serviceOrderAnswer.is(sent) && !nestsDeeperThan(sent, LIMITS.nesting) ? sent : undefined;

  const { attempts: most, retrySeconds } = work.config.policy.activation;
  const since = time?.now() ?? work.now;
  const posting: Posting = event
    ? { stage: 'answered', since }
    : { stage: 'paused', retryAt: attempts.length < most ? work.now + retrySeconds * SECOND : undefined };
  const slow = !event && time !== undefined && since - held.since >= time.patienceMs / 2;
  const revision = { body: { ...activation.body, attempts, answer }, data: { ...activation.data, posting, slow } };
  // The result may have overtaken this answer.
  if (event && work.moveFor(kind, activation, event)) await work.step(kind, activation, event, revision);
  else await work.revise(kind, activation, revision);
}
