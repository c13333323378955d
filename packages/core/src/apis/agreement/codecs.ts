// The validator sheet binds three rules to PATCH agreement, an API that the specification does not describe.
// Both shapes are therefore assumed: they hold what those rules read, under TM Forum's names.
import type { Table } from '../../base/rulebook/table.ts';
import { dateTime, id, list, struct, type TypeOf } from '../../base/wire/shape.ts';

export const agreementPatch = struct({
  id,
  termOrCondition: list(struct({ id, validFor: struct({ startDateTime: dateTime }) }), { min: 1 }),
});

export type AgreementPatch = TypeOf<typeof agreementPatch>;

/** An operator's contract, as a row of `facts.agreements`. */
export interface Agreement {
  id: string;
  /** The lines of the contract. `category` is a category of the catalog, such as `FERC`. */
  termOrCondition: readonly { id: string; category: string; modified?: boolean }[];
}

export const agreements: Table<Agreement> = { name: 'agreements' };
