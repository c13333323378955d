import { formatInstant, type Instant } from '../../base/calendar/time.ts';
import type { Resource, ResourceKind } from '../../base/lifecycle/resource.ts';
import type { Attempt } from '../../base/wire/notification.ts';
import type { ServiceOrderAnswer, ServiceOrderRequest } from './codecs.ts';
import { serviceOrderLifecycle } from './machine.ts';

export const ACTIVATOR_API = '/serviceOrderingManagement/v2';

/** The simulator's record of one request to activate a device. */
export interface ActivationRecord {
  /** The service order's `externalId`. */
  id: string;
  operator: string;
  /** The state of the activation. `requested` means that no 202 has come, and `expired` that no result came in time. */
  state: 'requested' | 'acknowledged' | 'completed' | 'failed' | 'rejected' | 'expired';
  requestedAt: string;
  endedAt?: string;
  /** The service order that the simulator posts. */
  request: ServiceOrderRequest;
  attempts: Attempt[];
  /** The well-formed fields of the operator's 202 or 400, if it was a JSON object. */
  answer?: ServiceOrderAnswer;
  /** The service order in the operator's result, even one that came too late. */
  result?: ServiceOrderAnswer;
  /** The rules that the answer or the result broke. If there are any, the activation cannot complete. */
  violations?: { rule: string; pointer: string; hint: string }[];
}

/** How far the simulator has got with posting the service order to the operator. */
export type Posting =
  /**
   * The post has not started. A `due` post starts as soon as an instance takes it. A `held` post is for a device swap,
   * and waits until the operator has returned the service id of the replaced device.
   */
  | { stage: 'held' | 'due' }
  /** An instance started the post at `since`. After `until`, another instance may post again. Both are real times. */
  | { stage: 'leased'; token: number; since: number; until: number }
  /** The post has failed. It is repeated at the simulated time `retryAt`, which is absent after the last attempt. */
  | { stage: 'paused'; retryAt?: Instant }
  /** The post ended at the real time `since`, and is not repeated. The wait for the result starts then. */
  | { stage: 'answered'; since: number };

export interface ActivationData {
  deadline: Instant;
  posting: Posting;
  /**
   * The last post failed, and took at least half of `resultPatienceMs` to do so. That counts as a timeout: for the rest
   * of the control call, the simulator waits only a tenth as long for this operator.
   */
  slow?: boolean;
  /** The product order that waits for it. */
  orderId?: string;
  /** The activation of the device that takes this one's place. */
  swappedFor?: string;
}

export type StoredActivation = Resource<ActivationRecord, ActivationData>;

export const OPEN = 'open';
export const isOpen = ({ state }: { state: string }): boolean => state === 'requested' || state === 'acknowledged';

/** The machine's state for each state that only the operator's service order has. */
const STATE_SHOWN_AS = new Map<string | undefined, ActivationRecord['state']>([
  ['inProgress', 'acknowledged'],
  ['pending', 'acknowledged'],
  ['held', 'acknowledged'],
  ['cancelled', 'failed'],
  ['partial', 'failed'],
]);

export const activationKind: ResourceKind<
  ActivationRecord,
  ActivationData,
  typeof serviceOrderLifecycle,
  'serviceOrder'
> = {
  name: 'serviceOrder',
  path: `${ACTIVATOR_API}/serviceOrder`,
  eventKey: 'serviceOrder',
  statusField: 'state',
  table: { name: 'activations', keys: (record) => (isOpen(record) ? [OPEN] : []) },
  lifecycles: [serviceOrderLifecycle],
  stateOf({ status, state = status }: { state?: string; status?: string }) {
    return STATE_SHOWN_AS.get(state) ?? serviceOrderLifecycle.states.find((each) => each === state);
  },
  afterMove: (record, { at }) => (isOpen(record) ? record : { ...record, endedAt: formatInstant(at) }),
  guards: {
    /**
     * The last post of the service order has failed.
     * @guard postFailed
     */
    postFailed: {
      holds: ({ data }) => data.posting.stage === 'paused',
      otherwise: 'Only a post that has failed can be repeated.',
    },
  },
  timers: ({ data: { deadline, posting } }) => [
    { event: 'expire', at: deadline },
    ...(posting.stage === 'paused' && posting.retryAt !== undefined
      ? [{ event: 'repeat' as const, at: posting.retryAt }]
      : []),
  ],
};
