import type { Clock, Facts, Mirror, PolicyOptions, ProfileName } from '@mwdk/core';
import { intakeOf } from '@mwdk/core/mirror';
import { profileNamed } from '@mwdk/core/registry';
import { conventionsOf } from '@mwdk/core/rulebook';
import { checkMilliseconds } from '../content/network.ts';

/** What the client sets for every call, and one call may override. */
interface Conduct {
  /** Refuse, without sending, what the service surely would. Default true. A violation that is only assumed never blocks. */
  check?: boolean;
  /** For each attempt, the answer's body included. Default 30000. */
  timeoutMs?: number;
  /** How often a read is repeated after no answer, 429, 502, 503 or 504. Default 2. A write never is. */
  retries?: number;
  /** The longest pause before the first retry; it doubles for each next one. Default 200. With 0, no timer is set. */
  retryPauseMs?: number;
  /**
   * After a 412, send the same patch against the resource as it now is, three times at most. A function is given that
   * resource, and says whether the patch still makes sense. Default false.
   */
  retryOnConflict?: boolean | ((current: unknown) => boolean | Promise<boolean>);
}

export interface ClientOptions<Name extends ProfileName = ProfileName> extends Conduct {
  /** What stands before each API's path. */
  baseUrl: string;
  /** Your UKE id, sent as TMF_REQUEST_SENDER. Required, unless the profile has no such header. */
  operator?: string;
  /** Whose service it calls, which decides the paths, the checks and the verbs. Default `opl`. */
  profile?: Name;
  fetch?: (url: string, init: RequestInit) => Response | Promise<Response>;
  /** Asked before each attempt, for a token or the like. */
  headers?(): Record<string, string> | Promise<Record<string, string>>;
  /** With it, the check covers dates too: `Date` in production. Without it they are left to the service. */
  clock?: Clock;
  /** More for the check to go by, such as a fetched catalog. */
  facts?: Facts;
  policy?: PolicyOptions;
  /** Gets every resource that the service answers with, and gives the ETags that notifications brought. */
  mirror?: Mirror<ProfileName>;
  /** The mirror's store failed. The call goes on, since the service's answer stands. Default: a line on the console. */
  onMirrorError?(error: unknown): void;
}

export interface CallOptions extends Conduct {
  /** Overrides the ETag that the client remembers. */
  ifMatch?: string;
  /** Ends the call with the signal's reason; or, once a write may have left, with an UnknownOutcomeError. */
  signal?: AbortSignal;
}

export function checkConduct({ timeoutMs, retries = 0, retryPauseMs }: Conduct): void {
  checkMilliseconds({ timeoutMs, retryPauseMs: retryPauseMs === 0 ? undefined : retryPauseMs });
  if (!Number.isInteger(retries) || retries < 0) throw new TypeError(`retries must be 0 or more, not ${retries}.`);
}

export function checkOptions(options: ClientOptions): void {
  const url = URL.canParse(options?.baseUrl) ? new URL(options.baseUrl) : undefined;
  if (!url || !/^https?:$/.test(url.protocol))
    throw new TypeError('createClient needs a baseUrl, such as "http://127.0.0.1:8646".');
  if (url.username || url.password || url.search || url.hash)
    throw new TypeError('A baseUrl takes no credentials, query or fragment. Give credentials through `headers`.');
  const { operator, mirror } = options;
  const profile = profileNamed(options.profile);
  const isWanted = operator !== undefined || profile.operations.some((each) => conventionsOf(each).senderHeader);
  if (isWanted && (typeof operator !== 'string' || operator === ''))
    throw new TypeError('createClient needs an operator: your UKE id, as text.');
  if (mirror && isWanted && mirror.operator !== operator)
    throw new TypeError(`The client is operator ${operator}'s, but the mirror is operator ${mirror.operator}'s.`);
  if (mirror && intakeOf(mirror).profile !== profile)
    throw new TypeError(
      `The client's profile is ${profile.name}, but the mirror's is ${intakeOf(mirror).profile.name}.`,
    );
  checkConduct(options);
}
