// Takes each sighting of a resource, from an answer or a notification, and judges the resources when the traffic ends.
import { appointmentIdOf, type Order } from '../apis/ordering/codecs.ts';
import { orderKind } from '../apis/ordering/kind.ts';
import { qualificationKind } from '../apis/qualification/kind.ts';
import { DAY, dayNumber, MINUTE } from '../base/calendar/time.ts';
import type { ResourceKind } from '../base/lifecycle/resource.ts';
import { partyIn, valueOf } from '../base/wire/common.ts';
import { digest } from '../base/wire/etag.ts';
import { isObject, type JsonObject } from '../base/wire/json.ts';
import { asId, asInstant } from '../mirror/images.ts';
import { kindsStoredAs, tryCall } from '../mirror/kinds.ts';
import { parentIdIn } from '../mirror/retention.ts';
import { possibleStatesOf, statusIn } from '../mirror/states.ts';
import type { AuditContext } from './context.ts';
import { findDuplicates } from './duplicates.ts';
import type { Period } from './exchange.ts';
import { TELL_US } from './findings.ts';
import { judgeHistory } from './history.ts';
import { shapesOf } from './kinds.ts';
import { KnownBodies, type KnownBody } from './known.ts';
import { judgeMoves } from './moves.ts';
import { printable } from './names.ts';
import { addPoint, lifecyclesOf, statesIn, type Point, type Timeline } from './timeline.ts';
import { Vocabulary } from './vocabulary.ts';
import { Waits } from './waits.ts';

/** A resource as one answer or one notification showed it. */
export interface Sighting extends Pick<Point, 'entry' | 'eventType' | 'announced' | 'etag'> {
  kind: ResourceKind;
  id: string;
  /** In mwdk's spelling. It may be partial. */
  image: JsonObject;
  /** When the image was true, by the service's clock. */
  period: Period | undefined;
  /** It is the answer to the recorded request that created the resource. */
  isNew?: boolean;
  /** Present if the image may serve as a fact, provided that it is whole. */
  fact?: Omit<KnownBody, 'trueBy'>;
}

const stayOf = (order: Order) =>
  digest(JSON.stringify([appointmentIdOf(order), valueOf(order.productOrderCharacteristic, 'costEstimation')]));

export class Resources {
  readonly vocabulary: Vocabulary;
  known: KnownBodies;
  private readonly timelines = new Map<string, Timeline>();
  private readonly shapes: ReturnType<typeof shapesOf>;
  private readonly waits: Waits;

  constructor(private readonly context: AuditContext) {
    this.vocabulary = new Vocabulary(context);
    this.known = new KnownBodies(context.profile.kinds);
    this.shapes = shapesOf(context.profile);
    this.waits = new Waits(context);
  }

  timelineOf(kind: ResourceKind, id: string): Timeline {
    const key = `${kind.name} ${id}`;
    const timeline = this.timelines.get(key) ?? { kind, id, lifecycles: [], points: [] };
    this.timelines.set(key, timeline);
    return timeline;
  }

  /** Returns the timeline of the order or the ticket that a cancel task, or its request, names. */
  parentOf(taskKind: ResourceKind, task: unknown): Timeline | undefined {
    const kind = this.context.profile.kinds.find(({ name }) => name === taskKind.mirror?.partOf?.kinds[0]);
    const id = isObject(task) ? parentIdIn(taskKind, task) : undefined;
    return kind && id !== undefined ? this.timelineOf(kind, id) : undefined;
  }

  see(sighting: Sighting): void {
    const { kind, id, image, period, entry, isNew, fact } = sighting;
    // A simulator that has been reset uses its ids again.
    if (isNew && this.timelineOf(kind, id).isCreationRecorded) this.endRun();
    const timeline = this.timelineOf(kind, id);
    timeline.isCreationRecorded ||= isNew;
    const shapes = this.shapes.get(kind);
    const origin = isNew ? 'thisRequest' : timeline.isCreationRecorded ? 'recorded' : 'unknown';
    if (shapes) this.vocabulary.check(entry, sighting, shapes, origin);
    const whole = [fact?.body, image].find((body) => shapes?.codec?.is(body));
    if (fact && whole) this.known.remember(kind, id, { ...fact, body: whole, trueBy: period?.latest });

    const state = this.stateShown(timeline, sighting, whole !== undefined);
    const order = kind === orderKind && whole ? (whole as Order) : undefined;
    if (order && !timeline.order) timeline.order = { key: '', placedAt: asInstant(order.orderDate), entry };
    if (order && timeline.order)
      timeline.order.key = JSON.stringify([partyIn(order.relatedParty, 'owner'), order.externalId]);
    if (state !== undefined && period) {
      const { eventType, announced, etag } = sighting;
      const code = asId(isObject(image.additionalState) ? image.additionalState.code : undefined);
      addPoint(timeline, { ...period, entry, state, eventType, announced, etag, code, stay: order && stayOf(order) });
    }
    judgeHistory(this.context, this.waits, timeline, { image, entry, seenAt: period?.earliest });
    if (kind === qualificationKind && isNew) this.learnValidity(image, entry);
    const parent = this.parentOf(kind, image);
    if (parent && period) this.followTask(parent, sighting, period);
  }

  /** Returns undefined if the image shows no state, or one that the resource's machine lacks. */
  private stateShown(timeline: Timeline, { kind, image, entry }: Sighting, isWhole: boolean): string | undefined {
    const found = possibleStatesOf(kind, image);
    const status = statusIn(kind, image);
    if (!found || status === undefined) return undefined;
    const isTyped = kind.lifecycleOf && tryCall(() => kind.missingForLifecycle?.(image) === undefined);
    // A part of an order may show some of its lines, which do not tell its process.
    if (isTyped && (isWhole || kind !== orderKind) && !timeline.lifecycles.includes(found.lifecycle))
      timeline.lifecycles.push(found.lifecycle);
    // A work order's status is a sentence, and only its kind can read it.
    const isWorded = kindsStoredAs(kind).length > 1;
    const [only, ...more] = found.states;
    const state = only !== undefined && more.length === 0 && (isWhole || isWorded) ? only : status;
    if (isWorded ? only !== undefined : lifecyclesOf(timeline).some((each) => statesIn(each, state).length > 0))
      return state;
    const [machine, shown] = [timeline.lifecycles[0]?.name ?? kind.name, printable('state', status, image)];
    this.context.findings.add(entry, {
      kind: 'unknownState',
      subject: `${machine} ${shown}`,
      summary: `A ${kind.name} had the state ${shown}, which the machine ${machine} lacks.`,
      advice: `Make your backend accept states that it does not know. ${TELL_US}`,
    });
    return undefined;
  }

  private learnValidity(image: JsonObject, entry: number): void {
    const [from, to] = [
      image.effectiveQualificationDate ?? image.productOfferingQualificationDate,
      image.expirationDate,
    ].map(asInstant);
    if (from === undefined || to === undefined) return;
    // A service that adds days of 24 hours may reach another date in Warsaw when the clocks change.
    const spans = Math.round((to - from) / DAY);
    const days = Math.abs(to - from - spans * DAY) <= MINUTE ? spans : dayNumber(to) - dayNumber(from);
    this.context.numbers.observe('qualification.validDays', { atLeast: days, atMost: days }, entry);
  }

  private followTask(parent: Timeline, { id, image, announced, entry }: Sighting, { earliest, latest }: Period): void {
    parent.lastRequestAt = Math.max(parent.lastRequestAt ?? latest, latest);
    if (announced && (image.state === 'done' || image.state === 'failed'))
      (parent.cancelTasks ??= new Map()).set(id, { done: image.state === 'done', at: earliest, entry });
  }

  /** Judges and forgets every resource. */
  endRun(): void {
    for (const timeline of this.timelines.values()) {
      const points = timeline.points.toSorted((a, b) => a.latest - b.latest);
      judgeMoves(this.context, timeline, points);
      if (timeline.kind === orderKind) this.waits.judgeOrder(timeline, points);
    }
    findDuplicates(this.context, this.timelines.values());
    this.timelines.clear();
    this.known = new KnownBodies(this.context.profile.kinds);
  }

  finish(): void {
    this.endRun();
    this.waits.finish();
    this.vocabulary.finish();
  }
}
