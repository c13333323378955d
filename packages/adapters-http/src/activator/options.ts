import type { Clock, PolicyOptions, ServiceOrderRequest, Store } from '@mwdk/core';
import { httpUrl, oneLine } from '@mwdk/core/wire';
import { checkMilliseconds } from '../content/network.ts';

/** One device to activate. */
export interface DeviceActivation {
  /** `modify`: during an installation, it takes the place of a device that was activated before. */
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
  /** Activation failed, and this is what the network owner is told. The default code is 99. */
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

export interface ActivatorOptions {
  /** Instances that share a store share their orders. It may be the store of your mirror. */
  store: Store;
  /** Your UKE id. */
  operator: string;
  /** The whole URL of the network owner's POST /notification. */
  resultUrl: string;
  /** It must succeed for a device that is active already. If it throws or runs out of time, the activation has failed. */
  activate(device: DeviceActivation): Returned | Promise<Returned>;
  /** Called before the body is read. Only `true` accepts a request. Without it, anyone can have a device activated. */
  authorize?(request: Request): boolean | Promise<boolean>;
  /** How long `activate` may take. The last minute of the ten is always reserved for posting the result. */
  timeoutMs?: number;
  /** Posts results. Replace it for mutual TLS, a proxy or a test. */
  fetch?: (url: string, init: RequestInit) => Response | Promise<Response>;
  /** Called before each post of a result. It returns extra headers, such as a token. */
  headers?(): Record<string, string> | Promise<Record<string, string>>;
  /** Default: a line on the console, without the `error`. */
  onProblem?(problem: ActivatorProblem): unknown;
  /** Measures the ten minutes and the leases of instances. Default: the system clock. */
  clock?: Clock;
  /** Only `activation.resultMinutes` is read. */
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
  checkMilliseconds({ timeoutMs: options.timeoutMs });
}

const warn = ({ type, message, externalId }: ActivatorProblem) =>
  console.warn(
    oneLine(
      `mwdk activator: ${type}${externalId === undefined ? '' : ` in ${JSON.stringify(externalId)}`}: ${message}`,
    ),
  );

export const reporterOf =
  ({ onProblem = warn }: ActivatorOptions) =>
  async (problem: ActivatorProblem): Promise<void> => {
    try {
      await onProblem(problem);
    } catch {
      warn(problem);
    }
  };
