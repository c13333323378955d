import type { Rule } from '../../../base/rulebook/rule.ts';
import { refusalBy } from '../../../base/rulebook/runner.ts';
import { refusal } from '../../../base/wire/error.ts';
import { quote } from '../../../base/wire/json.ts';
import { handle, type Call, type Handler, type Reply, type Service } from '../../../simulator/engine/service.ts';
import type { Work } from '../../../simulator/engine/work.ts';
import { isPerson, knownAs, type WorkOrderPatch } from '../codecs.ts';
import type { StoredWorkOrder, WorkOrderKind } from '../kind.ts';
import { forOrders, forTickets, type WorkOrderOperations } from '../operations.ts';
import { eventOf, patchablePart } from '../patch.ts';
import { errors } from '../rules.ts';
import { dispatchReactions, withCustomers } from './dispatch.ts';
import { fieldEvents } from './field-events.ts';
import { locate } from './location.ts';
import { progress, technicianOf, withItem } from './progress.ts';

/** Returns a required value from the path, or else from the query. */
function parameterOf({ params, query }: Call, inPath: string, inQuery = inPath): string {
  const value = params[inPath] ?? query[inQuery];
  if (!value) throw refusal('InvalidParameter', `Add the query parameter ${inQuery}.`, inQuery);
  return value;
}

/** Returns the sender's newest work order that has the external id. */
async function lookUp(work: Work, kind: WorkOrderKind, call: Call, foreign: Rule = errors.notOwner) {
  const externalId = parameterOf(call, 'externalId');
  const [found] = await work.browse(kind, knownAs(externalId, call.sender), { reverse: true, limit: 1 });
  const stored = found && (await work.load(kind, found.id));
  if (stored) return stored;
  if ((await work.count(kind, knownAs(externalId))) > 0)
    throw refusalBy(foreign, { pointer: '', hint: `${quote(externalId)} is another operator's.` });
  const when = 'One is made once an order with a visit, a fault or an assist is in progress.';
  throw refusal('NotFound', `There is no ${kind.name} with the externalId ${quote(externalId)}. ${when}`);
}

async function change(work: Work, kind: WorkOrderKind, stored: StoredWorkOrder, patch: WorkOrderPatch) {
  const event = eventOf(patch);
  const { status, relatedParty, workOrderItem = [] } = patch;
  if (status) return progress(work, kind, stored, event);
  if (relatedParty) {
    const customers = relatedParty.filter(isPerson).map((person) => patchablePart('person', person));
    return work.step(kind, stored, event, { body: withCustomers(stored.body, customers) });
  }
  const asked = workOrderItem.flatMap((item) => item.work ?? []).map((each) => patchablePart('work', each));
  return work.step(kind, stored, event, {
    body: withItem(stored.body, { work: asked }),
    data: { ...stored.data, callAskedAt: stored.data.callAskedAt ?? work.now },
  });
}

const historyOf = ({ data: { history } }: StoredWorkOrder): Reply => ({
  body: history,
  total: history.length,
  selected: true,
});

const handlersOf = ({ kind, get, history, location, patch }: WorkOrderOperations): Handler[] => [
  handle(get, async (work, call) => {
    const stored = await lookUp(work, kind, call);
    const fields = call.query.fields?.split(',').map((field) => field.trim());
    if (fields?.join() === 'statusChange') return historyOf(stored);
    const href = `${work.config.baseUrl}${kind.path}/externalId/${encodeURIComponent(stored.body.externalId)}`;
    const actions = (await work.allowedMoves(kind, stored)).filter(({ by }) => by === 'operator');
    return {
      body: { ...stored.body, ...(fields?.includes('statusChange') && { statusChange: stored.data.history }) },
      links: () => ({
        self: { href },
        ...Object.fromEntries(actions.map(({ event }) => [event, { href, method: 'PATCH' }])),
      }),
    };
  }),
  handle(history, async (work, call) => historyOf(await lookUp(work, kind, call))),
  handle(location, async (work, call) => {
    const technician = parameterOf(call, 'idPt', 'relatedParty.id');
    const stored = await lookUp(work, kind, call, errors.wrongUser);
    if ((technicianOf(stored.body)?.id ?? technician) !== technician)
      throw refusalBy(errors.wrongUser, {
        pointer: '',
        hint: `Technician ${quote(technician)} is not on this work order.`,
      });
    return { body: locate(stored, work.now, work.config.policy) };
  }),
  {
    operation: patch,
    target: (work, call) => lookUp(work, kind, call),
    run: (work, { body }, stored) => change(work, kind, stored, body).then(() => ({})),
  } satisfies Handler<WorkOrderPatch, StoredWorkOrder>,
];

const both = [forOrders, forTickets];

export const workOrderService = {
  handlers: both.flatMap(handlersOf),
  events: both.flatMap(({ kind }) => fieldEvents(kind)),
  reactions: dispatchReactions,
} satisfies Service;
