// The faults that are set. They are in the store, so instances share them, and a rollback gives a strike back.
import { nameOf, type Operation } from '../../base/rulebook/operation.ts';
import { numberFrom } from '../../base/wire/etag.ts';
import { quote } from '../../base/wire/json.ts';
import { ControlError } from '../engine/control-error.ts';
import type { Engine } from '../engine/engine.ts';
import { checkedFault, type Fault, type FaultType, type Span } from './fault.ts';
import type { Work } from '../engine/work.ts';

const FAULTS = 'faults';
const MOST_FAULTS = 100;

/** A fault that is still to strike, with how many calls or notifications it has matched and struck. */
export type ActiveFault = Fault & { id: string; type: FaultType; matched: number; struck: number };

export interface Faults {
  add(fault: Fault): Promise<ActiveFault>;
  /** Oldest first. One that has struck its `times` is gone. */
  list(): Promise<ActiveFault[]>;
  /** Removes one fault, or else all. Notifications that are held back already stay so. */
  clear(id?: string): Promise<void>;
}

/** What a fault's filters are held against: a call has an operation, and a notification an eventType. */
export type Occasion = { operator: string } & ({ operation: string } | { eventType: string; resource: string });

export interface Strike {
  fault: ActiveFault;
  /** Follows from the seed. */
  draw(span: Span): number;
}

export const faultsIn = async ({ transaction }: Work) =>
  ((await transaction.get(FAULTS, 'all')) ?? []) as ActiveFault[];

async function change(work: Work, revise: (faults: ActiveFault[]) => ActiveFault[]): Promise<void> {
  await work.transaction.lock(FAULTS);
  await work.transaction.put(FAULTS, 'all', revise(await faultsIn(work)));
}

export function matches(fault: ActiveFault, occasion: Occasion): boolean {
  if (['error', 'latency', 'drop'].includes(fault.type) !== 'operation' in occasion) return false;
  const filters: Partial<Record<string, unknown>> = fault;
  return Object.entries(occasion).every(([name, value]) => (filters[name] ?? value) === value);
}

/** From 0, and below 1. */
const randomFor = ({ seed, id, matched }: ActiveFault, purpose: string) =>
  numberFrom(`${seed} ${id} ${matched} ${purpose}`, 8) / 2 ** 32;

function strikeOf(fault: ActiveFault): Strike {
  const within = (least: number, most: number) => least + Math.floor(randomFor(fault, 'span') * (most - least + 1));
  return { fault, draw: (span) => (typeof span === 'number' ? span : within(...span)) };
}

/** Of each type, the oldest fault that matches, and whose chance comes up. */
export async function strike(work: Work, occasion: Occasion): Promise<Partial<Record<FaultType, Strike>>> {
  const strikes: Partial<Record<FaultType, Strike>> = {};
  if (!(await faultsIn(work)).some((fault) => matches(fault, occasion))) return strikes;
  await change(work, (faults) =>
    faults.flatMap((fault) => {
      if (strikes[fault.type] || !matches(fault, occasion)) return fault;
      const matched = fault.matched + 1;
      if (randomFor(fault, 'chance') >= (fault.chance ?? 1)) return { ...fault, matched };
      strikes[fault.type] = strikeOf(fault);
      const struck = fault.struck + 1;
      return struck === fault.times ? [] : { ...fault, matched, struck };
    }),
  );
  return strikes;
}

export function createFaults(engine: Engine, operations: readonly Operation[], seed: number | string): Faults {
  const byName = new Map(operations.map((operation) => [nameOf(operation), operation]));
  return {
    add: (given) =>
      engine.write(async (work) => {
        const fault = checkedFault(given, work.config, byName);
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
