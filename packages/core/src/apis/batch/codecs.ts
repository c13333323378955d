import type { Table } from '../../base/rulebook/table.ts';
import { partyIn, refersTo, typed } from '../../base/wire/common.ts';
import { expecting, fixed, providerFields } from '../../base/wire/demands.ts';
import { dateTime, id, list, oneOf, struct, text, type ObjectOf } from '../../base/wire/shape.ts';
import { TABLE_TYPES } from './tables.ts';

const taskFields = {
  tableType: oneOf(...TABLE_TYPES),
  relatedParty: list(struct({ ...refersTo('Organization'), role: fixed(id, 'owner') }, { id, name: text() })),
};

const baseType = expecting(
  oneOf('UpdateTableTask', 'UpdateTableTaskV2'),
  '"UpdateTableTask" beside "@type": "UpdateTableTaskV2"',
  (base, task) => base !== task['@type'],
);

export const taskRequest = providerFields(
  typed('UpdateTableTaskV2', taskFields, { '@baseType': baseType }),
  ...['id', 'state', 'rejectionCode', 'description', 'reportUrl', 'lastUpdate'],
);

export const taskCodec = typed(
  'UpdateTableTaskV2',
  { ...taskFields, id, state: oneOf('acknowledged', 'inprogress', 'rejected', 'done') },
  { rejectionCode: id, description: text(), reportUrl: text(), lastUpdate: dateTime },
);

/** The JSON part of `POST updateTableTask`, which starts a bulk update. */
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
