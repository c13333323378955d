// Active faults are kept in the store, so instances share them, and a rolled-back transaction does not use one up.
import type { Operation } from '../../base/rulebook/operation.ts';
import { numberFrom } from '../../base/wire/etag.ts';
import { quote } from '../../base/wire/json.ts';
import { ControlError } from '../engine/control-error.ts';
import type { Engine } from '../engine/engine.ts';
import type { Work } from '../engine/work.ts';
import { checkedFault, type CheckedFault, type Fault, type FaultType, type Span } from './fault.ts';

const FAULTS = 'faults';
const MOST_FAULTS = 100;

/** A fault that can still fire. `matched` counts the calls or notifications that passed its filters, and `struck` those on which it fired. */
export type ActiveFault = Fault & { id: string; type: FaultType; matched: number; struck: number };

export interface Faults {
  /**
   * Sets a fault, and returns it with its `id`.
   * @example
   * await simulator.faults.add({ operation: 'POST productOrder', status: 500, code: 1, times: 3 });
   */
  add<Operation extends string, EventType extends string, Resource extends string>(
    fault: CheckedFault<Operation, EventType, Resource>,
  ): Promise<ActiveFault>;
  /** Returns the active faults, oldest first. A fault is removed once it has fired as often as its `times` says. */
  list(): Promise<ActiveFault[]>;
  /** Removes one fault, or all of them if no id is given. Notifications that are already delayed stay delayed. */
  clear(id?: string): Promise<void>;
}

/** The call or the notification with which a fault's filters are compared. */
export type FaultTarget = { operator: string } & ({ operation: string } | { eventType: string; resource: string });

export interface FiredFault {
  fault: ActiveFault;
  /** Picks a length of time from the span. The same seed picks the same one. */
  draw(span: Span): number;
}

export const faultsIn = async ({ transaction }: Work) =>
  ((await transaction.get(FAULTS, 'all')) ?? []) as ActiveFault[];

async function change(work: Work, revise: (faults: ActiveFault[]) => ActiveFault[]): Promise<void> {
  await work.transaction.lock(FAULTS);
  await work.transaction.put(FAULTS, 'all', revise(await faultsIn(work)));
}

export function matches(fault: ActiveFault, target: FaultTarget): boolean {
  if (['error', 'latency', 'drop'].includes(fault.type) !== 'operation' in target) return false;
  const filters: Partial<Record<string, unknown>> = fault;
  return Object.entries(target).every(([name, value]) => (filters[name] ?? value) === value);
}

/** Returns a repeatable pseudo-random number that is at least 0 and below 1. */
const randomFor = ({ seed, id, matched }: ActiveFault, purpose: string) =>
  numberFrom(`${seed} ${id} ${matched} ${purpose}`, 8) / 2 ** 32;

function firedFault(fault: ActiveFault): FiredFault {
  const within = (least: number, most: number) => least + Math.floor(randomFor(fault, 'span') * (most - least + 1));
  return { fault, draw: (span) => (typeof span === 'number' ? span : within(...span)) };
}

/** Fires at most one fault of each type: the oldest that matches and passes its `chance`. Returns those that fired. */
export async function fireFaults(work: Work, target: FaultTarget): Promise<Partial<Record<FaultType, FiredFault>>> {
  const fired: Partial<Record<FaultType, FiredFault>> = {};
  if (!(await faultsIn(work)).some((fault) => matches(fault, target))) return fired;
  await change(work, (faults) =>
    faults.flatMap((fault) => {
      if (fired[fault.type] || !matches(fault, target)) return fault;
      const matched = fault.matched + 1;
      if (randomFor(fault, 'chance') >= (fault.chance ?? 1)) return { ...fault, matched };
      fired[fault.type] = firedFault(fault);
      const struck = fault.struck + 1;
      return struck === fault.times ? [] : { ...fault, matched, struck };
    }),
  );
  return fired;
}

export function createFaults(engine: Engine, operations: readonly Operation[], seed: number | string): Faults {
  return {
    add: (given) =>
      engine.write(async (work) => {
        const fault = checkedFault(given, work.config, operations);
        const id = String(await work.transaction.next(FAULTS));
        const defaults = { type: fault.type ?? 'error', times: fault.times ?? 1, seed: fault.seed ?? seed };
        const added = { id, ...fault, ...defaults, matched: 0, struck: 0 } as ActiveFault;
        await change(work, (faults) => {
          if (faults.length < MOST_FAULTS) return [...faults, added];
          throw new ControlError(409, `${MOST_FAULTS} faults are set already. Clear some first.`);
        });
        return added;
      }),
    list: () => engine.read(faultsIn),
    clear: (id) =>
      engine.write((work) =>
        change(work, (faults) => {
          if (id === undefined) return [];
          if (faults.some((fault) => fault.id === id)) return faults.filter((fault) => fault.id !== id);
          throw new ControlError(404, `There is no fault ${quote(id)}.`);
        }),
      ),
  };
}
