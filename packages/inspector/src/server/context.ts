import { ControlError, type Simulator } from '@mwdk/core';
import type { ResourceKind } from '@mwdk/core/lifecycle';
import { EVERY, ownedBy, type PageCall, type SimulatorInternals } from '@mwdk/core/simulator';
import { quote } from '@mwdk/core/wire';
import type { RequestLog } from './request-log.ts';

/** What every route of the page receives. */
export interface PageContext extends Pick<SimulatorInternals, 'engine' | 'operations'> {
  simulator: Simulator;
  log: RequestLog;
}

export type Query = PageCall['query'];

export function kindIn({ engine }: PageContext, name: string | undefined): ResourceKind {
  const { kinds } = engine.config;
  const kind = kinds.find((each) => each.name === name);
  if (kind) return kind;
  const names = kinds.map((each) => each.name).join(', ');
  throw new ControlError(400, `There is no resource ${quote(name)}. Use one of: ${names}.`);
}

/** Returns the store key that selects one operator's records, or all records. */
export const keyIn = ({ operator }: Query): string => (operator ? ownedBy(operator) : EVERY);

/** Returns where a page of a list starts. It counts from the oldest record, so that new records do not shift the page. */
export function positionIn({ before }: Query, total: number): number {
  if (!before) return total;
  if (!/^\d+$/.test(before)) throw new ControlError(400, `before must be a whole number, not ${quote(before)}.`);
  return Math.min(Number(before), total);
}
