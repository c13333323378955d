import { formatInstant } from '../../../base/calendar/time.ts';
import type { Resource } from '../../../base/lifecycle/resource.ts';
import { codeOf } from '../../../base/wire/dictionary.ts';
import { refusal } from '../../../base/wire/error.ts';
import { struct } from '../../../base/wire/shape.ts';
import { findViolations } from '../../../simulator/engine/decide.ts';
import { handle, onEvent, type Service } from '../../../simulator/engine/service.ts';
import type { Work } from '../../../simulator/engine/work.ts';
import { notFound, retrieve, showNew } from '../../../simulator/requests/replies.ts';
import type { UpdateTableTask } from '../codecs.ts';
import { formatCsv } from '../csv.ts';
import { batchRejection, batchRowFault } from '../dictionaries.ts';
import { taskKind as kind, type TaskLifecycle } from '../kind.ts';
import { getReport, getTask, postTask } from '../operations.ts';
import { headerOf } from '../tables.ts';
import { readWireTable } from '../wire-file.ts';
import { asAttachment, dropTable, storeFile, loadFile } from './files.ts';
import { inspectLinks, updateEquipment, type Update } from './updates.ts';

type Stored = Resource<UpdateTableTask, null, TaskLifecycle>;
type RejectionCode = keyof typeof batchRejection;

/** Processes the rows, stores the report, and deletes the uploaded table. Returns the task with its `reportUrl`. */
async function runAndReport(work: Work, { id, owner, body }: Stored, update: Update): Promise<UpdateTableTask> {
  const { name, text } = await loadFile(work, id, 'table');
  const { rows } = readWireTable(body.tableType, text);
  const faults = await update(work, owner, rows);
  const described = rows.map((cells, index) => {
    const fault = faults[index];
    return [...cells, fault ? batchRowFault[fault].description : ''];
  });
  const report = formatCsv([[...headerOf(body.tableType), 'description'], ...described]);
  await storeFile(work, id, 'report', { name: `${name}_result`, text: report });
  await dropTable(work, id);
  return { ...body, reportUrl: `${work.href(kind, id)}/report` };
}

async function reject(work: Work, task: Stored, rejectionCode: RejectionCode) {
  const { description } = batchRejection[rejectionCode];
  const body = { ...(await runAndReport(work, task, inspectLinks)), rejectionCode, description };
  return work.step(kind, task, 'reject', { body });
}

async function verify(work: Work, task: Stored) {
  const file = asAttachment(await loadFile(work, task.id, 'table'));
  const [rejection] = await findViolations(work, postTask, 'verification', {
    body: task.body,
    sender: task.owner,
    file,
  });
  if (!rejection) return work.step(kind, task, 'verify');
  return reject(work, task, String(rejection.code).padStart(2, '0') as RejectionCode);
}

/** Once a table of priority links has passed verification, all its rows are accepted. */
const acceptAll: Update = () => Promise.resolve([]);

async function complete(work: Work, task: Stored) {
  const update = task.body.tableType === 'subjectEquipmentData' ? updateEquipment : acceptAll;
  return work.step(kind, task, 'complete', { body: await runAndReport(work, task, update) });
}

const accept = handle(postTask, async (work, { body: sent, sender, file }) => {
  const { rejectionCode, description, reportUrl, ...request }: typeof sent & Partial<UpdateTableTask> = sent;
  const { id } = await work.identify(kind);
  const body: UpdateTableTask = {
    '@baseType': 'UpdateTableTask',
    ...request,
    id,
    state: 'acknowledged',
    lastUpdate: formatInstant(work.now),
  };
  await storeFile(work, id, 'table', { name: file?.name ?? '', text: new TextDecoder().decode(file?.bytes) });
  return showNew(work, kind, { owner: sender, body, data: null });
});

const serveReport = handle(getReport, async (work, { params: { id = '' }, sender }) => {
  const task = await work.load(kind, id);
  if (task?.owner !== sender) throw notFound(kind, id);
  if (!task.body.reportUrl) throw refusal('NotFound', `The task is ${task.state}, and has no report yet.`);
  return { file: asAttachment(await loadFile(work, id, 'report')) };
});

const events = [
  /**
   * Runs formal verification of the priority links. The task is rejected if it fails.
   * @event updateTableTask verify
   */
  onEvent(kind, 'verify', verify),
  /**
   * Rejects the task, whatever its file holds.
   * @event updateTableTask reject
   * @param code A code of `dictionaries.batchRejection`.
   */
  onEvent(kind, 'reject', (work, task, { code }) => reject(work, task, code), struct({ code: codeOf(batchRejection) })),
  onEvent(kind, 'complete', complete),
];

export const batchService = {
  handlers: [accept, retrieve(getTask, kind), serveReport],
  events,
} satisfies Service;
