// How much of a resource its owner's notification carries.
import type { ResourceKind } from '../../base/lifecycle/resource.ts';
import { isObject, sameJson } from '../../base/wire/json.ts';
import { mergePatch } from '../../base/wire/merge-patch.ts';
import { promisesOnlyChanges } from '../../registry/partial-events.ts';
import type { Notice } from '../engine/work.ts';

/** Returns a merge patch of the top-level fields that changed, plus the fields that identify the resource. */
function changesTo(before: unknown, after: unknown, also: readonly string[] = []): unknown {
  if (!isObject(before) || !isObject(after)) return after;
  const isSent = (name: string) =>
    name === 'id' || also.includes(name) || name.startsWith('@') || !sameJson(before[name], after[name]);
  const names = Object.keys({ ...before, ...after }).filter(isSent);
  return Object.fromEntries(names.map((name) => [name, after[name] ?? null]));
}

/** Returns the part of `view` that a notification of this type carries. */
export function imageFor(
  kind: ResourceKind,
  eventType: string,
  view: unknown,
  notice: Notice,
  strict: boolean,
): unknown {
  if (kind.partialIn?.includes(eventType)) return changesTo(notice.before, view, kind.alsoIn?.(eventType));
  if (!strict || !promisesOnlyChanges(kind, eventType) || kind.wholeAfter?.includes(notice.event ?? '')) return view;
  const changes = changesTo(notice.before, view, ['externalId']);
  // The changed fields come whole, so merging them cannot remove a field that is nested in one of them.
  return sameJson(mergePatch(notice.before, changes), view) ? changes : view;
}
