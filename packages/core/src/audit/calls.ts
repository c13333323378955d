// Judges one of the operator's calls: runs the rules as of its time, and compares the result with the service's answer.
import type { Instant } from '../base/calendar/time.ts';
import { headerIn } from '../base/rulebook/context.ts';
import { conventionsOf, isConditional, nameOf } from '../base/rulebook/operation.ts';
import type { Rule } from '../base/rulebook/rule.ts';
import { shapeViolations } from '../base/rulebook/shape-check.ts';
import { FORCED_HINT, type Violation } from '../base/wire/error.ts';
import { isObject, type JsonObject } from '../base/wire/json.ts';
import { normalise } from '../base/wire/spellings.ts';
import { idIn } from '../mirror/images.ts';
import { repeatedIn } from '../registry/query-check.ts';
import type { Call } from './classify.ts';
import type { AuditContext, Outcome } from './context.ts';
import { handledIn, isSuccess, jsonIn, textOf, type Exchange } from './exchange.ts';
import { TELL_US } from './findings.ts';
import { kindAt } from './kinds.ts';
import { pathOf } from './names.ts';
import { predict, settingsReadBy, type Prediction, type RecordedRequest } from './prediction.ts';
import { errorIn, judgeRefusal, shapeRule } from './refusal.ts';
import type { Resources } from './resources.ts';
import { accepted, warning } from './rule-findings.ts';
import { extendVersion } from './timeline.ts';

/** These statuses are about the caller or the connection, and not about the request. */
const NO_DECISION = [401, 407, 408, 429];

/** Tells a success of the service from a gateway's own page or JSON, which may also come with a 200. */
function outcomeOfSuccess({ operation, route }: Call, exchange: Exchange, answer: unknown): Outcome {
  if (route.response?.is(answer)) return 'judged';
  if (Array.isArray(answer) || (isObject(answer) && ['id', 'externalId', '@type'].some((field) => field in answer)))
    return 'judged';
  if (/html/i.test(headerIn(exchange.responseHeaders, 'Content-Type') ?? '')) return 'failed';
  if (exchange.status !== 200 && exchange.status === operation.status) return 'judged';
  if (operation.method === 'GET' && exchange.responseBody?.length) return 'judged';
  return answer === undefined ? 'incomplete' : 'failed';
}

const broken = (predictions: readonly Prediction[], level: Prediction['level']) =>
  predictions.flatMap((each) => (each.result === 'broken' && each.level === level ? each.rule : []));

/** One recorded call, with what is known around it. */
class RecordedCall {
  private readonly kind;
  private readonly handled;
  private readonly sender;
  /** Undefined if the request is not known: its body was not recorded, or the service chose among a parameter's values. */
  private readonly shapeFaults: Violation[] | undefined;

  constructor(
    private readonly context: AuditContext,
    private readonly resources: Resources,
    private readonly exchange: Exchange,
    private readonly call: Call,
    private readonly startedAt: Instant,
  ) {
    const { operation, route, body, query } = call;
    const { senderHeader } = conventionsOf(operation);
    this.kind = kindAt(context.profile, operation, route);
    this.handled = handledIn(exchange);
    this.sender = senderHeader && headerIn(exchange.requestHeaders, senderHeader);
    const isUnknown = (operation.request && body === undefined) || repeatedIn(query) !== undefined;
    this.shapeFaults = isUnknown ? undefined : shapeViolations(operation, body);
  }

  /** A PATCH that succeeds proves that its If-Match named the present version. A refusal may have come before that check. */
  private request(certain: boolean): RecordedRequest {
    const { kind, sender, handled, startedAt, exchange, resources } = this;
    const { operation, body, params, query } = this.call;
    // If the sender header is missing, the recorder has left headers out, so they count as unknown.
    const headers = sender === undefined && conventionsOf(operation).senderHeader ? undefined : exchange.requestHeaders;
    const knowsVersion = kind && isConditional(operation) && (!certain || isSuccess(exchange.status));
    const current = knowsVersion
      ? resources.known.version(kind, params.id ?? '', headerIn(exchange.requestHeaders, 'If-Match'))
      : undefined;
    const facts = resources.known.factsFor({ sender, startedAt, handled }, certain);
    return { operation, body, envelope: { sender, headers, params, query, current }, handled, facts, certain };
  }

  private predict(certain: boolean, stage: 'bindings' | 'verification'): Prediction[] {
    return this.shapeFaults?.length === 0 ? predict(this.context, this.request(certain), stage) : [];
  }

  private readonly settingsReadBy = (rule: Rule) => settingsReadBy(rule, this.context, this.request(true));

  /** A request that got no refusal may have changed its resource, even if its answer was lost. */
  private noteRequest(): void {
    const { kind, resources, handled } = this;
    const { operation, params, body } = this.call;
    if (!kind || operation.method === 'GET') return;
    const target = params.id === undefined ? resources.parentOf(kind, body) : resources.timelineOf(kind, params.id);
    if (target) target.lastRequestAt = Math.max(target.lastRequestAt ?? 0, handled?.latest ?? Infinity);
  }

  judge(): Outcome {
    const { status, responseBody } = this.exchange;
    this.resources.vocabulary.noteRequest(this.call.body);
    if (status === undefined || status < 400 || status >= 500) this.noteRequest();
    if (status === undefined) return 'incomplete';
    // A file that the operator has uploaded may be JSON too.
    const answer = isSuccess(status) && this.call.route.file ? undefined : jsonIn(responseBody);
    if (isSuccess(status)) {
      const outcome = outcomeOfSuccess(this.call, this.exchange, answer);
      if (outcome !== 'judged') return outcome;
      const rejections = this.judgeSuccess();
      this.seeMatchedVersion();
      this.seeAnswer(answer, rejections);
      return this.shapeFaults || answer !== undefined ? 'judged' : 'incomplete';
    }
    if (status < 400 || status >= 500 || NO_DECISION.includes(status)) return 'failed';
    // A 412 carries the resource as it is.
    if (status === 412) {
      this.seeAnswer(answer);
      return 'judged';
    }
    if (!responseBody?.length) return 'incomplete';
    const error = errorIn(status, answer);
    if (!error || textOf(responseBody).includes(FORCED_HINT)) return 'failed';
    judgeRefusal(this.context, this.exchange.entry, error, {
      operation: this.call.operation,
      shapeFaults: this.shapeFaults && new Set(this.shapeFaults.map(({ rule }) => rule)),
      certain: this.predict(true, 'bindings'),
      likely: () => this.predict(false, 'bindings'),
      settingsReadBy: this.settingsReadBy,
    });
    return 'judged';
  }

  /** Returns the rejections that formal verification should make of a new resource. */
  private judgeSuccess() {
    const { findings, evidence } = this.context;
    const { entry, status } = this.exchange;
    const { operation } = this.call;
    const name = nameOf(operation);
    for (const [path, id] of new Map(this.shapeFaults?.map(({ pointer, rule }) => [pathOf(pointer), rule]))) {
      const { summary, ...rest } = accepted(shapeRule(id));
      findings.add(entry, {
        ...rest,
        subject: `${id} ${name} ${path}`,
        summary: `${summary} See ${path || 'the body'} in ${name}.`,
      });
    }
    if (operation.method !== 'GET' && status !== operation.status)
      findings.add(entry, {
        kind: 'otherCode',
        subject: `${name} ${status}`,
        summary: `The service answers ${name} with ${status}, where mwdk has ${operation.status}.`,
        advice: `Make your backend accept any 2xx. ${TELL_US}`,
      });
    const [checks, verification] = [this.predict(true, 'bindings'), this.predict(true, 'verification')];
    for (const rule of broken(checks, 'error')) {
      findings.add(entry, accepted(rule, this.settingsReadBy(rule)));
      evidence.onRule('contradicted', rule.id, entry);
    }
    for (const rule of new Set(broken([...checks, ...verification], 'warn'))) findings.add(entry, warning(rule));
    // Formal verification expects a request that has passed the rules.
    if (operation.method !== 'POST' || verification.length === 0 || broken(checks, 'error').length > 0) return [];
    const certain = broken(verification, 'error');
    return [...new Set([...certain, ...broken(this.predict(false, 'verification'), 'error')])].map((rule) => ({
      rule,
      ifAccepted: certain.includes(rule) ? accepted(rule, this.settingsReadBy(rule)) : undefined,
    }));
  }

  private seeMatchedVersion(): void {
    const { kind, handled, resources } = this;
    const { entry, requestHeaders } = this.exchange;
    const [{ id }, etag] = [this.call.params, headerIn(requestHeaders, 'If-Match')];
    if (kind && handled && id !== undefined && etag !== undefined && isConditional(this.call.operation))
      extendVersion(resources.timelineOf(kind, id), etag, handled, entry);
  }

  private seeAnswer(answer: unknown, rejections: ReturnType<RecordedCall['judgeSuccess']> = []): void {
    const { kind, sender, handled: period, resources, startedAt } = this;
    const { entry, durationMs, responseHeaders, responseBody } = this.exchange;
    const { operation, query } = this.call;
    if (!kind) return;
    const bodies = [answer].flat().filter(isObject);
    const etag = Array.isArray(answer) ? undefined : headerIn(responseHeaders, 'ETag');
    const endedAt = durationMs === undefined ? undefined : startedAt + durationMs;
    const size = (responseBody?.length ?? 0) / bodies.length;
    for (const { _links, ...body } of bodies) {
      const image = normalise(body) as JsonObject;
      const id = idIn(kind, image);
      if (id === undefined) continue;
      const isNew = operation.method === 'POST' && this.shapeFaults !== undefined;
      // With `fields`, an answer may have every required field and still be partial.
      const fact = query.fields === undefined ? { body, size, etag, answer: { sender, endedAt } } : undefined;
      resources.see({ kind, id, image, period, entry, etag, isNew, fact });
      if (rejections.length > 0) resources.timelineOf(kind, id).rejections = rejections;
    }
  }
}

export const judgeCall = (...parts: ConstructorParameters<typeof RecordedCall>): Outcome =>
  new RecordedCall(...parts).judge();
