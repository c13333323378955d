// Judges how the operator answers service orders, and whether its results come in time.
import * as rules from '../apis/activation/rules/answers.ts';
import {
  resultNotification,
  serviceOrderAnswer,
  serviceOrderRequest,
  stateIn,
  type ServiceOrderAnswer,
  type ServiceOrderRequest,
} from '../apis/activation/codecs.ts';
import { isFailure } from '../apis/activation/dictionaries.ts';
import { postResult } from '../apis/activation/operations.ts';
import { salvage } from '../apis/activation/salvage.ts';
import { MINUTE, type Instant } from '../base/calendar/time.ts';
import { levelOf } from '../base/rulebook/level.ts';
import type { Finding, Rule } from '../base/rulebook/rule.ts';
import { shapeViolations } from '../base/rulebook/shape-check.ts';
import { isObject, type JsonObject } from '../base/wire/json.ts';
import { normalise } from '../base/wire/spellings.ts';
import type { AuditContext, Outcome } from './context.ts';
import { CLOCK_SLACK, dateIn, handledIn, isSuccess, jsonIn, type Exchange } from './exchange.ts';
import { pathOf } from './names.ts';
import { predict } from './prediction.ts';
import { shapeRule } from './refusal.ts';
import type { Sighting } from './resources.ts';
import type { NamedRule } from './rule-findings.ts';

/** A time by both clocks. The service's is known only from a Date header or an eventTime. */
interface Moment {
  recorder: Instant;
  service: Instant | undefined;
}

interface Activation {
  entry: number;
  sent: Moment;
  request: ServiceOrderRequest;
  answer?: ServiceOrderAnswer;
  /** It has been rejected, has its result, or has been reported as late. */
  isOver?: boolean;
}

/** At least this many activations are remembered. When there are twice as many, the older half is forgotten. */
const MOST_OPEN = 10_000;

const elapsed = (from: Moment, to: Moment) =>
  from.service !== undefined && to.service !== undefined ? to.service - from.service : to.recorder - from.recorder;

export class Activations {
  private readonly byId = new Map<string, Activation>();
  /** The ids of each product order's activations. */
  private readonly byOrder = new Map<string, string[]>();

  constructor(private readonly context: AuditContext) {}

  private get limit(): number {
    return this.context.policy.activation.resultMinutes * MINUTE;
  }

  private malformed(entry: number, { id, summary }: NamedRule, faults: readonly Pick<Finding, 'pointer'>[]): void {
    const paths = new Set(faults.map(({ pointer }) => pathOf(pointer)));
    for (const path of paths)
      this.context.findings.add(entry, {
        kind: 'malformedActivation',
        rule: id,
        subject: `${id} ${path}`.trim(),
        summary: `An answer to an activation breaks ${id}${path && ` in ${path}`}. ${summary}`,
        advice: 'Answer as docs/guides/activator-testing.md describes. createActivator does so.',
      });
  }

  private check(entry: number, rule: Rule, faults: readonly Pick<Finding, 'pointer'>[]): void {
    if (levelOf(rule, this.context) !== 'off') this.malformed(entry, rule, faults);
  }

  private late(entry: number, activation: Activation): void {
    activation.isOver = true;
    this.context.findings.add(entry, {
      kind: 'lateActivation',
      subject: 'result',
      summary: `The result of an activation did not come within ${this.limit / MINUTE} minutes.`,
      advice: 'Report a result for every service order in time, a failure too. The technician waits for it.',
    });
  }

  judgeOrder(exchange: Exchange, body: JsonObject, startedAt: Instant): Outcome {
    const { entry, status, responseBody, requestHeaders } = exchange;
    const request = normalise(body);
    if (!serviceOrderRequest.is(request)) return 'incomplete';
    const id = request.externalId;
    const activation = this.byId.get(id) ?? {
      entry,
      request,
      sent: { recorder: startedAt, service: dateIn(requestHeaders) },
    };
    if (!this.byId.has(id)) {
      this.byId.set(id, activation);
      for (const { id: order } of request.orderRelationship ?? [])
        this.byOrder.set(String(order), [...(this.byOrder.get(String(order)) ?? []).slice(-20), id]);
      if (this.byId.size > 2 * MOST_OPEN)
        for (const old of [...this.byId.keys()].slice(0, MOST_OPEN)) this.byId.delete(old);
    }
    if (status === undefined) return 'incomplete';
    if (status === 400) activation.isOver = true;
    else if (!isSuccess(status)) {
      this.context.findings.add(entry, {
        kind: 'lateActivation',
        subject: String(status),
        summary: `A service order got ${status === 0 ? 'no answer' : `the status ${status}`}, so it was not acknowledged.`,
        advice: 'Store each service order and answer 202 at once, or reject it with 400.',
      });
      return 'judged';
    }
    if (status !== 400 && status !== 202) this.check(entry, rules.acknowledgementComplete, [{ pointer: '' }]);
    const sent = jsonIn(responseBody);
    // A body that begins like JSON may have been cut short by the recorder.
    if (responseBody === undefined || (sent === undefined && ['{', 0x7b].includes(responseBody[0] ?? '')))
      return 'judged';
    const answer = (isObject(sent) ? salvage(serviceOrderAnswer, sent) : {}) as ServiceOrderAnswer;
    const gapsIn = status === 400 ? rules.gapsInRejection : rules.gapsInAcknowledgement;
    const gaps = [...(isObject(sent) ? gapsIn(request, answer) : []), ...rules.malformedIn(sent)];
    this.check(entry, status === 400 ? rules.rejectionComplete : rules.acknowledgementComplete, gaps);
    if (status === 400) return 'judged';
    activation.answer = answer;
    this.check(entry, rules.acknowledgementAgrees, [...rules.failuresIn(answer), ...rules.foreignIds(request, answer)]);
    return 'judged';
  }

  judgeResult(exchange: Exchange, body: JsonObject, startedAt: Instant): Outcome {
    const { entry, status } = exchange;
    if (!resultNotification.is(body)) {
      for (const fault of shapeViolations(postResult, body)) this.malformed(entry, shapeRule(fault.rule), [fault]);
      return 'judged';
    }
    const result = body.event.serviceOrder;
    if (stateIn(result) !== 'completed' && !isFailure(stateIn(result))) return 'judged';
    const recorded = {
      operation: postResult,
      body,
      envelope: {},
      handled: undefined,
      facts: () => undefined,
      certain: true,
    };
    for (const { rule, result: found } of predict(this.context, recorded, 'verification'))
      if (found === 'broken') this.check(entry, rule, [{ pointer: '' }]);

    const activation = this.byId.get(result.externalId);
    if (!activation) return 'judged';
    const { request, answer = {}, sent, isOver } = activation;
    this.check(entry, rules.resultMatchesOrder, [
      ...rules.foreignIds(request, result),
      ...rules.changedOrderId(answer, result),
    ]);
    this.check(entry, rules.serviceIdKept, rules.changedServiceIds(answer, result));
    const service = isSuccess(status) ? handledIn(exchange)?.earliest : undefined;
    if (!isOver && elapsed(sent, { recorder: startedAt, service }) > this.limit + CLOCK_SLACK)
      this.late(entry, activation);
    activation.isOver = true;
    return 'judged';
  }

  /** A missing result proves nothing by itself. It is late if its order fails for that reason, just when the time is up. */
  follow({ kind, id, image, announced, period }: Sighting, startedAt: Instant): void {
    const code = isObject(image.additionalState) ? String(image.additionalState.code) : undefined;
    if (kind.name !== 'productOrder' || !announced || image.state !== 'pending') return;
    if (code !== this.context.policy.activation.failureCode) return;
    for (const activation of (this.byOrder.get(id) ?? []).flatMap((each) => this.byId.get(each) ?? [])) {
      const overdue = elapsed(activation.sent, { recorder: startedAt, service: period?.earliest }) - this.limit;
      if (!activation.isOver && overdue >= -CLOCK_SLACK && overdue <= 2 * MINUTE)
        this.late(activation.entry, activation);
    }
  }

  endRun(): void {
    this.byId.clear();
    this.byOrder.clear();
  }
}
