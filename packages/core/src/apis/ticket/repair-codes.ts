// The exit codes of a fault that change the inventory.
import type { faultExit } from './dictionaries/faults.ts';

type FaultExit = keyof typeof faultExit;

/** The devices that each exit code replaces. The provider's device is the ONT, and the operator's is the CPE. */
export const SWAPPED_BY: Partial<Record<string, readonly string[]>> = {
  '12002': ['ACCESS_TERMINAL'],
  '12004': ['CPE'],
  '12009': ['ACCESS_TERMINAL', 'CPE'],
} satisfies Partial<Record<FaultExit, unknown>>;

export const LOWERED = '12010' satisfies FaultExit;
export const RESTORED_AFTER_LOWERING = '12019' satisfies FaultExit;
export const SPEED_CODES: readonly string[] = [LOWERED, '12015', RESTORED_AFTER_LOWERING] satisfies FaultExit[];
