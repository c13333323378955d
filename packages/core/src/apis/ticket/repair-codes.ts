// The exit codes of a fault that change the inventory.

/** What each exit code replaces. The provider's device is the ONT, and the operator's the CPE. */
export const SWAPPED_BY: Partial<Record<string, readonly string[]>> = {
  12002: ['ACCESS_TERMINAL'],
  12004: ['CPE'],
  12009: ['ACCESS_TERMINAL', 'CPE'],
};

export const LOWERED = '12010';
export const RESTORED_AFTER_LOWERING = '12019';
export const SPEED_CODES = [LOWERED, '12015', RESTORED_AFTER_LOWERING];
