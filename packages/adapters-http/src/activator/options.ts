import type { Clock, PolicyOptions, ServiceOrderRequest, Store } from '@mwdk/core';
import { httpUrl } from '@mwdk/core/wire';
import { checkMilliseconds } from '../content/network.ts';
import { problemReporter, type TelemetryOptions } from '../hooks.ts';

/** One device to activate. */
export interface DeviceActivation {
  /** What to do. `modify` means that, during an installation, the device replaces one that was activated before. */
  action: 'add' | 'modify';
  modelCode: string;
  serialNumber: string;
  /** The id that is sent to the network owner. It is the same for one device on one product, and a swap keeps it. */
  serviceId: string;
  /** The id of the broadband product that the device relies on, if it was named. */
  productId?: string;
  /** The id of your order or fault ticket, if it was named. */
  crossRef?: string;
  /** With `modify`: the device before it, unless the store has not seen that one. */
  replaces?: { modelCode: string; serialNumber: string };
  /** The request. A malformed field that the activator does not use is left out. */
  serviceOrder: ServiceOrderRequest;
  /** Aborts when the time is up, or the activator is closed. */
  signal: AbortSignal;
}

/** What `activate` may return. Returning nothing means success. */
export interface ActivationOutcome {
  /** Set it if the activation has failed. It is sent to the network owner. The default code is 99. */
  error?: { code?: number; reason: string; message?: string };
  /** Characteristics whose values you have changed. */
  characteristics?: Record<string, string>;
}

// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- a function with no return statement must fit
type Returned = ActivationOutcome | void;

/** What `onProblem` receives. Only `error`, which is whatever your own code or store threw, can hold customer data. */
export interface ActivatorProblem {
  type: 'refused' | 'notStored' | 'activationFailed' | 'resultNotTaken' | 'resultAbandoned';
  message: string;
  /** The `externalId` of the service order. */
  externalId?: string;
  error?: unknown;
}

/** The options of `createActivator`. */
export interface ActivatorOptions extends TelemetryOptions {
  /**
   * The store that holds the service orders. Instances that share a store share their orders. It may be the store of
   * your mirror.
   */
  store: Store;
  /** Your UKE id. */
  operator: string;
  /** The whole URL of the network owner's POST /notification. A user and a password in it are sent as Basic credentials. */
  resultUrl: string;
  /**
   * Your code that activates one device. It must succeed for a device that is active already. If it throws or runs out
   * of time, the activation has failed.
   */
  activate(device: DeviceActivation): Returned | Promise<Returned>;
  /** Called before the body is read. Only `true` accepts a request. Without it, anyone can have a device activated. */
  authorize?(request: Request): boolean | Promise<boolean>;
  /**
   * How long `activate` may take. The last of the ten minutes that the service allows is always reserved for posting
   * the result.
   */
  timeoutMs?: number;
  /** How many calls of `activate` this instance runs at once. The others wait their turn. Default: 20. */
  concurrency?: number;
  /** The longest wait for one read or transaction of the store. Default: 30,000. */
  storeTimeoutMs?: number;
  /** Posts results. Replace it for mutual TLS, a proxy or a test. */
  fetch?: (url: string, init: RequestInit) => Response | Promise<Response>;
  /** Called before each post of a result. It returns extra headers, such as a token. */
  headers?(): Record<string, string> | Promise<Record<string, string>>;
  /** Called with each problem. Default: a line on the console, without the `error`. */
  onProblem?(problem: ActivatorProblem): unknown;
  /**
   * The clock for the ten minutes that an activation may take, and for the leases of instances. Default: the system
   * clock.
   */
  clock?: Clock;
  /** The activator reads only `activation.resultMinutes`, and the levels in `rules` of the rules of `POST serviceOrder`. */
  policy?: PolicyOptions;
}

export function checkOptions(options: ActivatorOptions): void {
  if (typeof options?.activate !== 'function')
    throw new TypeError('createActivator needs activate: your function that activates a device.');
  if (typeof options.store?.transact !== 'function')
    throw new TypeError('createActivator needs a store, such as createMemoryStore() from mwdk/memory.');
  if (typeof options.operator !== 'string' || options.operator === '')
    throw new TypeError('createActivator needs an operator: your UKE id, as text.');
  if (!httpUrl.is(options.resultUrl))
    throw new TypeError('createActivator needs a resultUrl, such as "http://127.0.0.1:8646/notification".');
  const { concurrency = Infinity, timeoutMs, storeTimeoutMs } = options;
  if (concurrency !== Infinity && !(Number.isInteger(concurrency) && concurrency > 0))
    throw new TypeError(`concurrency must be a whole number above 0, or Infinity, not ${String(concurrency)}.`);
  checkMilliseconds({ timeoutMs, storeTimeoutMs });
}

export const reporterOf = (options: ActivatorOptions) => problemReporter<ActivatorProblem>('activator', options);

/** The `eventType` under which `onTelemetry` receives a service order. */
export const SERVICE_ORDER = 'serviceOrder';
