import type { Simulator, Violation } from '@mwdk/core';
import type { Exchange } from '@mwdk/core/simulator';
import { isObject } from '@mwdk/core/wire';

const KEPT = 200;
const VIOLATIONS_KEPT = 20;

/** An entry has no query, no body and no header but the sender, so that the log never holds a token. */
export interface LoggedRequest extends Pick<Exchange, 'method' | 'path' | 'sender'> {
  number: number;
  /** The time on the simulator's clock. */
  at: string | undefined;
  status: number;
  /** True if a fault dropped the response. */
  dropped: boolean;
  /** The `href` of the resource in the response. */
  href: string | undefined;
  /** What the response cannot say, such as why an address is unqualified. */
  explanation: string | undefined;
  violations: Violation[];
  violationCount: number;
}

const clipped = (text: string, most = 500) => (text.length > most ? `${text.slice(0, most)}…` : text);

/** This process's latest requests, in a ring buffer. */
export class RequestLog {
  private readonly ring: LoggedRequest[] = [];
  private count = 0;

  constructor(private readonly clock: Pick<Simulator, 'now'>) {}

  add({
    method,
    path,
    sender,
    answer: { status, headers, body, network, explanation, violations = [] },
  }: Exchange): void {
    const entry: LoggedRequest = {
      number: ++this.count,
      at: headers.Date,
      method,
      path: clipped(path),
      sender: sender && clipped(sender, 50),
      status,
      dropped: network?.drop ?? false,
      href: isObject(body) && typeof body.href === 'string' ? body.href : undefined,
      explanation: explanation && clipped(explanation),
      violations: violations.slice(0, VIOLATIONS_KEPT).map((each) => ({
        ...each,
        message: clipped(each.message),
        pointer: clipped(each.pointer),
        hint: clipped(each.hint),
      })),
      violationCount: violations.length,
    };
    this.ring[this.count % KEPT] = entry;
    // A refusal carries no time. If the store is down, the entry goes without one.
    if (entry.at === undefined)
      this.clock.now().then(
        (now) => (entry.at = now),
        () => undefined,
      );
  }

  newestFirst(): LoggedRequest[] {
    return Object.values(this.ring).sort((one, other) => other.number - one.number);
  }
}
