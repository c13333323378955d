import type { Table } from '../../base/rulebook/table.ts';
import { partyIn, referred, typed } from '../../base/wire/common.ts';
import { dateTime, id, list, oneOf, struct, text, type ObjectOf } from '../../base/wire/shape.ts';
import { TABLE_TYPES } from './tables.ts';

const taskFields = {
  tableType: oneOf(...TABLE_TYPES),
  relatedParty: list(struct({ ...referred, role: id }, { id, name: text() })),
};

export const taskRequest = typed('UpdateTableTaskV2', taskFields, {
  '@baseType': oneOf('UpdateTableTask', 'UpdateTableTaskV2'),
});

export const taskCodec = typed(
  'UpdateTableTaskV2',
  { ...taskFields, id, state: oneOf('acknowledged', 'inprogress', 'rejected', 'done') },
  { rejectionCode: id, description: text(), reportUrl: text(), lastUpdate: dateTime },
);

export type UpdateTableTaskRequest = ObjectOf<typeof taskRequest>;
/** A bulk update. */
export type UpdateTableTask = ObjectOf<typeof taskCodec>;

/** Returns the index key of an operator's updates of priority links that passed verification. */
export const linkUpdatesOf = (operator: string): string => `priorityLinks:${operator}`;

export const updateTableTasks: Table<UpdateTableTask> = {
  name: 'updateTableTasks',
  keys: ({ tableType, state, relatedParty }) =>
    tableType === 'subjectPriorityLinks' && (state === 'inprogress' || state === 'done')
      ? [linkUpdatesOf(partyIn(relatedParty, 'owner') ?? '')]
      : [],
};
