import type { RowFault } from '@mwdk/core';
import { describeFault } from '@mwdk/core/apis';
import { brand } from '@mwdk/core/wire';

const SHOWN = 20;

/** A file cannot be turned into a bulk update. Nothing was sent. */
export class SpreadsheetError extends Error {
  static {
    brand(this, 'SpreadsheetError');
  }

  override readonly name = 'SpreadsheetError';

  /** @param faults Every fault, by row. The message quotes only the first few. */
  constructor(readonly faults: readonly RowFault[]) {
    const more = faults.length > SHOWN ? [`And ${faults.length - SHOWN} more, in "faults".`] : [];
    super([...faults.slice(0, SHOWN).map(describeFault), ...more].join('\n'));
  }
}

export const unusable = (hint: string): SpreadsheetError => new SpreadsheetError([{ hint }]);
