// An order follows its visit, whoever moves it, books another in its place or gives it up.
import { decide } from '../../../simulator/engine/decide.ts';
import { onChange } from '../../../simulator/engine/service.ts';
import { appointmentKind } from '../../appointment/kind.ts';
import { isOpen, ordersUsing } from '../codecs.ts';
import { orderKind as kind } from '../kind.ts';
import { interrupt } from './ending.ts';
import { timesOf, withVisit } from './visit.ts';

export const followVisit = onChange(appointmentKind, async (work, { move, after: changed }) => {
  if (!move) return;
  const { replacedBy } = changed.data;
  const visit = replacedBy === undefined ? changed : await work.load(appointmentKind, replacedBy);
  for (const { id } of await decide(work, (facts) => ordersUsing(facts, changed.id, changed.owner).filter(isOpen))) {
    const order = await work.load(kind, id);
    if (!order) continue;
    const waits = order.data.visit?.id === changed.id;
    if (visit?.state === 'confirmed' && (waits || order.state === 'acknowledged')) {
      const data = waits ? { ...order.data, visit: timesOf(visit.body) } : order.data;
      await work.revise(kind, order, { body: withVisit(order.body, visit.id), data });
    } else if (waits && work.moveFor(kind, order, 'technicalFailure')) {
      await interrupt(work, order, work.config.policy.ordering.lostVisitCode);
    } else if (waits) await work.revise(kind, order, { data: { ...order.data, visit: undefined } });
  }
});
