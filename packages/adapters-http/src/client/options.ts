import type { Clock, CustomRule, Facts, Mirror, PolicyOptions, ProfileName, Violation } from '@mwdk/core';
import { mirrorInternalsOf } from '@mwdk/core/mirror';
import { profileNamed } from '@mwdk/core/registry';
import { conventionsOf } from '@mwdk/core/rulebook';
import { splitCredentials } from '@mwdk/core/wire';
import { checkMilliseconds } from '../content/network.ts';
import type { TelemetryOptions } from '../hooks.ts';

/** Options that can be set on the client, and overridden for one call. */
interface RequestOptions {
  /**
   * Validates each request, and does not send one that breaks a rule. Default true.
   * A warning, an assumed violation or a rejection stops it only if `policy.rules` sets that rule to `error`.
   */
  check?: boolean;
  /** The time limit of each attempt, including the download of the body, and of the waits for the mirror together. Default 30000. */
  timeoutMs?: number;
  /** How often a read is repeated after no answer, 429, 502, 503 or 504. Default 2. A write is never repeated. */
  retries?: number;
  /** The longest pause before the first retry; it doubles for each next one. Default 200. With 0, no timer is set. */
  retryPauseMs?: number;
  /**
   * After a 412, sends the patch again for the current version of the resource, three times at most. A function receives
   * that version, and returns whether the patch still makes sense. Default false.
   */
  retryOnConflict?: boolean | ((current: unknown) => boolean | Promise<boolean>);
}

/** The options of `createClient`. */
export interface ClientOptions<Name extends ProfileName = ProfileName> extends RequestOptions, TelemetryOptions {
  /** The URL to which each API's path is appended. A user and a password in it are sent as Basic credentials. */
  baseUrl: string;
  /** Your UKE id, sent as TMF_REQUEST_SENDER. Required, unless the profile has no such header. */
  operator?: string;
  /** The network owner's profile, which decides the paths, the checks and the methods. Default `opl`. */
  profile?: Name;
  /** Sends each request. Replace it for mutual TLS, a proxy or a test. Default: the global `fetch`. */
  fetch?: (url: string, init: RequestInit) => Response | Promise<Response>;
  /** Returns extra headers, such as a token. It is called before each attempt. */
  headers?(): Record<string, string> | Promise<Record<string, string>>;
  /**
   * The clock with which the client checks dates. Pass `Date` in production. Without a clock, only the service checks
   * them.
   */
  clock?: Clock;
  /** Facts for the client's own check, such as a fetched catalog. */
  facts?: Facts;
  /** Changes to the default policy for the client's own check, including the level of each rule. */
  policy?: PolicyOptions;
  /** Rules of your own, from `defineCustomRule`, for the client's check. */
  customRules?: readonly CustomRule[];
  /** Called with each warning that the client's check finds in a request that it then sends. A hint may quote the request. */
  onWarning?(warning: Violation, operation: string): void;
  /** The client stores every resource that it receives in this mirror, and uses the mirror's ETags for a PATCH. */
  mirror?: Mirror<ProfileName>;
  /** Called when the mirror's store fails or does not answer in time, or when the read that fills the mirror after a write fails. The call still returns the service's answer. Default: a line on the console. */
  onMirrorError?(error: unknown): void;
}

/** The options of one call. Every method of the client takes them as its last argument. */
export interface CallOptions extends RequestOptions {
  /** Overrides the ETag that the client remembers. */
  ifMatch?: string;
  /** Aborts the call. It rejects with the signal's reason, or with an UnknownOutcomeError if a write may have been sent. */
  signal?: AbortSignal;
  /**
   * Prevents duplicates of `orders.create`, `appointments.book` and `tickets.open`, on a client with a mirror. No
   * instance sends the request's `externalId` blindly again. A repeated call returns the resource that the first one
   * created, or throws an UnknownOutcomeError while that is not known.
   * @example
   * const { id } = await client.orders.create(request, { once: true });
   */
  once?: boolean;
}

/** Returns `baseUrl` without its credentials and its final slashes. */
export const baseUrlOf = ({ baseUrl }: ClientOptions): string => splitCredentials(baseUrl).url.replace(/\/+$/, '');

export const timeoutOf = (options: ClientOptions, call: CallOptions): number =>
  call.timeoutMs ?? options.timeoutMs ?? 30_000;

export function checkRequestOptions({ timeoutMs, retries = 0, retryPauseMs }: RequestOptions): void {
  checkMilliseconds({ timeoutMs, retryPauseMs: retryPauseMs === 0 ? undefined : retryPauseMs });
  if (!Number.isInteger(retries) || retries < 0) throw new TypeError(`retries must be 0 or more, not ${retries}.`);
}

export function checkOptions(options: ClientOptions): void {
  const url = URL.canParse(options?.baseUrl) ? new URL(options.baseUrl) : undefined;
  if (!url || !/^https?:$/.test(url.protocol))
    throw new TypeError('createClient needs a baseUrl, such as "http://127.0.0.1:8646".');
  if (url.search || url.hash)
    throw new TypeError('A baseUrl takes no query or fragment. In a password, write ? as %3F and # as %23.');
  const { operator, mirror } = options;
  const profile = profileNamed(options.profile);
  const isWanted = operator !== undefined || profile.operations.some((each) => conventionsOf(each).senderHeader);
  if (isWanted && (typeof operator !== 'string' || operator === ''))
    throw new TypeError('createClient needs an operator: your UKE id, as text.');
  if (mirror && isWanted && mirror.operator !== operator)
    throw new TypeError(`The client is operator ${operator}'s, but the mirror is operator ${mirror.operator}'s.`);
  if (mirror && mirrorInternalsOf(mirror).profile.name !== profile.name)
    throw new TypeError(
      `The client's profile is ${profile.name}, but the mirror's is ${mirrorInternalsOf(mirror).profile.name}.`,
    );
  if ((options as CallOptions).once) throw new TypeError('once is an option of a call, not of the client.');
  checkRequestOptions(options);
}
