import { addDuration, atHour, MINUTE, SECOND, toInstant } from '../../base/calendar/time.ts';
import type { ResourceKind } from '../../base/lifecycle/resource.ts';
import type { Order } from './codecs.ts';
import type { RegistrationCode } from './dictionaries.ts';
import type { OrderLifecycle } from './machine.ts';
import type { OrderData } from './stored.ts';

export const orderTimers: ResourceKind<Order, OrderData, OrderLifecycle>['timers'] = (order, { policy, calendar }) => {
  const { state, enteredAt, body, data } = order;
  const limits = policy.ordering;
  const endOfWorkingDay = (count: number) => atHour(calendar.addWorkingDays(enteredAt, count), 24);
  const afterDays = (count: number) => addDuration(enteredAt, `P${count}D`);
  switch (state) {
    case 'acknowledged':
      return [{ event: 'verify', at: enteredAt + policy.provider.backOfficeSeconds * SECOND }];
    case 'inprogress': {
      const undoing = data.failingAmendment ? [{ event: 'failAmendment' as const, at: data.failingAmendment.at }] : [];
      if (data.endsBy !== undefined) return undoing;
      // The requested date may have passed while the order was pending.
      const requested = toInstant(body.requestedCompletionDate ?? enteredAt);
      return [
        ...undoing,
        { event: 'complete', at: data.visit?.end ?? (requested > enteredAt ? requested : enteredAt + MINUTE) },
      ];
    }
    case 'pending.estimate':
      return [
        ...(data.visit ? [{ event: 'missVisit' as const, at: data.visit.start }] : []),
        { event: 'expire', at: endOfWorkingDay(limits.estimateWorkingDays) },
      ];
    case 'pending.rtn':
      return [{ event: 'expire', at: endOfWorkingDay(limits.resumptionWorkingDays) }];
    case 'pending.registration': {
      const reminded = body.additionalState?.code !== ('4001' satisfies RegistrationCode);
      return [
        ...(reminded ? [] : [{ event: 'remind' as const, at: afterDays(limits.registrationReminderDays) }]),
        { event: 'expire', at: afterDays(limits.registrationDays) },
      ];
    }
    default:
      return [];
  }
};
