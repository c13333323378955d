import { EVERY, ownedBy } from '../../../simulator/engine/records.ts';
import type { Work } from '../../../simulator/engine/work.ts';
import { activationKind, type ActivationRecord } from '../kind.ts';

export const listActivations = async (work: Work, operator: string | undefined): Promise<ActivationRecord[]> =>
  (await work.browse(activationKind, operator === undefined ? EVERY : ownedBy(operator))).map(({ body }) => body);
