import { atHour, formatInstant } from '@mwdk/core/calendar';
import { nameOf } from '@mwdk/core/rulebook';
import { EVERY, TIMERS, type TimerRecord } from '@mwdk/core/simulator';
import { isCheckable } from './check.ts';
import { hasDemo } from './demo.ts';
import { fieldsOf } from './forms.ts';
import type { Scene } from './scene.ts';

/** What never changes while the simulator runs. Operators' tokens stay out. */
export function settingView(scene: Scene) {
  const { config, services } = scene.engine;
  return {
    profile: config.profile.name,
    manual: config.manual,
    kinds: config.kinds.map(({ name }) => name),
    operators: config.world.operators.map(({ id, name }) => ({ id, name })),
    buildings: config.world.buildings.map(({ id }) => id),
    operations: scene.operations.filter(isCheckable).map(nameOf),
    openers: services
      .flatMap(({ openers = [] }) => openers)
      .map(({ kind, event, input }) => ({ kind: kind.name, event, fields: fieldsOf(input) })),
    hasDemo: hasDemo(scene),
  };
}

export const clockView = ({ engine }: Scene) =>
  engine.read(async ({ now, transaction, config: { calendar, policy } }) => {
    const [timer] = (await transaction.find(TIMERS, EVERY, { limit: 1 })) as TimerRecord[];
    return {
      now: formatInstant(now),
      nextWorkingDay: formatInstant(atHour(calendar.addWorkingDays(now, 1), policy.calendar.slots.firstHour)),
      deadline: timer && { ...timer, at: dueAt(timer.at) },
    };
  });

/** A date-time has whole seconds, and a move to it must not stop just short of the timer. */
export const dueAt = (at: number): string => formatInstant(Math.ceil(at / 1000) * 1000);
