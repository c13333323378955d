import type { Table } from '../../base/rulebook/table.ts';
import { idOrHref, referred, typed } from '../../base/wire/common.ts';
import { codeOf } from '../../base/wire/dictionary.ts';
import { id, label, oneOf, struct, text, type ObjectOf } from '../../base/wire/shape.ts';
import { cancelOrderExitCode, orderCancelReason } from './dictionaries.ts';

const fields = {
  cancelReasonCode: codeOf(orderCancelReason),
  description: label(50),
  productOrder: struct(referred, { id, href: text(256) }, idOrHref),
};
const extras = { note: text(50) };

export const cancelTaskRequest = typed('CancelProductOrderTask', fields, extras);

export const cancelTaskCodec = typed(
  'CancelProductOrderTask',
  { ...fields, id, state: oneOf('acknowledged', 'done', 'failed') },
  { ...extras, href: text(), exitCode: codeOf(cancelOrderExitCode), exitCodeDescription: text() },
);

export type CancelTaskRequest = ObjectOf<typeof cancelTaskRequest>;
export type CancelTask = ObjectOf<typeof cancelTaskCodec>;

export const cancelOrderTasks: Table<CancelTask> = { name: 'cancelOrderTasks' };
