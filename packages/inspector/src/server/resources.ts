import { ControlError } from '@mwdk/core';
import { formatInstant } from '@mwdk/core/calendar';
import { lifecycleNamed, type Resource, type ResourceKind } from '@mwdk/core/lifecycle';
import { eventHandlerFor } from '@mwdk/core/simulator';
import { isObject, quote } from '@mwdk/core/wire';
import { draw } from '../chart/drawing.ts';
import { keyIn, kindIn, positionIn, type Query, type PageContext } from './context.ts';
import { fieldsOf } from './forms.ts';
import { underPolicy } from './lifecycles.ts';
import { playsOperatorOf } from './operator-forms.ts';
import { dueAt } from './overview.ts';
import { summaryOf } from './summary/summary.ts';

const LISTED = 30;
/** The store has no index of text, so one call searches this many resources, and the page repeats it until a match. */
const SEARCHED = 500;

function rowOf(kind: ResourceKind, { id, owner, state, lifecycle, body }: Resource) {
  const externalId = isObject(body) && typeof body.externalId === 'string' ? body.externalId : undefined;
  const note = externalId ?? (isObject(body) && typeof body.name === 'string' ? body.name : lifecycle);
  return { kind: kind.name, id, owner, state, note: note === kind.name ? '' : note.slice(0, 80) };
}

/** Lists resources, newest first. The cost does not grow with the number of resources. */
export function resourcesView(context: PageContext, query: Query) {
  const [kind, key, sought = ''] = [kindIn(context, query.kind), keyIn(query), query.text?.trim()];
  const text = JSON.stringify(sought).slice(1, -1).toLowerCase();
  return context.engine.read(async (work) => {
    const counts: Record<string, number> = {};
    const exact = [];
    for (const each of work.config.kinds) {
      counts[each.name] = await work.count(each, key);
      const found = sought ? await work.load(each, sought) : undefined;
      if (found && found.owner === (query.operator || found.owner)) exact.push(rowOf(each, found));
    }
    const total = counts[kind.name] ?? 0;
    if (exact.length > 0) return { counts, total, rows: exact, older: 0 };

    let older = positionIn(query, total);
    const rows = [];
    const page = { reverse: true, offset: total - older, limit: text ? SEARCHED : LISTED };
    for (const resource of await work.browse(kind, key, page)) {
      older--;
      if (!text || JSON.stringify([resource.state, resource.body]).toLowerCase().includes(text))
        rows.push(rowOf(kind, resource));
      if (rows.length === LISTED) break;
    }
    return { counts, total, rows, older };
  });
}

/** Returns a resource, its summary, and the moves of its state. A move that its guard stops has the reason in `blocked`. */
const loadWithMoves = ({ engine }: PageContext, kind: ResourceKind, id: string) =>
  engine.read(async (work) => {
    const resource = await work.load(kind, id);
    if (!resource) throw new ControlError(404, `There is no ${kind.name} ${quote(id)}.`);
    const lifecycle = underPolicy(lifecycleNamed(kind, resource.lifecycle), engine.config.policy);
    const moves = [];
    for (const move of lifecycle.moves(resource.state))
      moves.push({ ...move, blocked: await work.guardFailure(kind, resource, move) });
    return { resource, lifecycle, moves, summary: await summaryOf(work, { ...resource, kind: kind.name }) };
  });

export async function resourceView(context: PageContext, { kind: name, id = '' }: Query) {
  const kind = kindIn(context, name);
  const { resource, lifecycle, moves, summary } = await loadWithMoves(context, kind, id);
  const { state, timer, history, body } = resource;
  const describe = (from: string, event: string) => lifecycle.step(from, event)?.description ?? '';
  return {
    ...rowOf(kind, resource),
    description: lifecycle.machine.config.description ?? '',
    summary,
    machine: resource.lifecycle,
    playsOperator: playsOperatorOf(kind.name),
    since: formatInstant(resource.enteredAt),
    chart: draw(lifecycle, resource),
    deadline: timer && {
      event: timer.event,
      at: dueAt(timer.at),
      after: moves.find(({ event }) => event === timer.event)?.after,
      description: describe(state, timer.event),
    },
    timeline: history.map((step) => ({
      ...step,
      at: formatInstant(step.at),
      description: describe(step.from, step.event),
    })),
    moves: moves
      .filter(({ blocked }) => !blocked)
      .map(({ event, by, description }) => {
        const handler = eventHandlerFor(context.engine, kind, event);
        return { event, by, description, fields: fieldsOf(handler?.input, handler?.codes?.(resource)) };
      }),
    blocked: moves.flatMap(({ blocked }) => blocked ?? []),
    body,
  };
}
