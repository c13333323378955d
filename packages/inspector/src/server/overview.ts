import { atHour, formatInstant } from '@mwdk/core/calendar';
import { nameOf } from '@mwdk/core/rulebook';
import { EVERY, TIMERS, type TimerRecord } from '@mwdk/core/simulator';
import { isCheckable } from './check.ts';
import type { PageContext } from './context.ts';
import { hasDemo } from './demo.ts';
import { faultForm } from './fault-form.ts';
import { fieldsOf } from './forms.ts';
import { givenForms } from './operator-forms.ts';

/** Returns the configuration that the page reads once. It leaves out operators' tokens. */
export function configView(context: PageContext) {
  const { config, services } = context.engine;
  return {
    profile: config.profile.name,
    manual: config.manual,
    strict: config.strict,
    kinds: config.kinds.map(({ name }) => name),
    operators: config.world.operators.map(({ id, name }) => ({ id, name })),
    buildings: config.world.buildings.map(({ id }) => id),
    operations: context.operations.filter(isCheckable).map(nameOf),
    openers: services
      .flatMap(({ openers = [] }) => openers)
      .map(({ kind, event, input }) => ({ kind: kind.name, event, fields: fieldsOf(input) })),
    givens: givenForms(config),
    faultForm: faultForm(context),
    hasDemo: hasDemo(context),
  };
}

export const clockView = ({ engine }: PageContext) =>
  engine.read(async ({ now, transaction, config: { calendar, policy } }) => {
    const [timer] = (await transaction.find(TIMERS, EVERY, { limit: 1 })) as TimerRecord[];
    return {
      now: formatInstant(now),
      nextWorkingDay: formatInstant(atHour(calendar.addWorkingDays(now, 1), policy.calendar.slots.firstHour)),
      deadline: timer && { ...timer, at: dueAt(timer.at) },
    };
  });

/** Rounds a timer's time up to a whole second, so that moving the clock there fires the timer. */
export const dueAt = (at: number): string => formatInstant(Math.ceil(at / 1000) * 1000);
