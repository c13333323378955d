export const [EQUIPMENT, LINKS] = ['subjectEquipmentData', 'subjectPriorityLinks'];
export const CHANGE = 'UpdateTableTaskStateChangeNotification';
export const HEADER = 'productId;charName;newCharValue';

export const lines = (...rows) => rows.map((row) => `${row}\n`).join('');

/** Sends a table and lets its task end. */
export async function run(kit, table, source, operator = '4') {
  const { batches } = kit.clientFor(operator);
  const { id } = await batches.create(table, source, { at: await kit.simulator.now() });
  await kit.simulator.advance({ by: 'PT1M' });
  return batches.get(id);
}

export const fetchReport = (kit, { reportUrl }, operator = '4') =>
  kit.fetch(reportUrl, { headers: { TMF_REQUEST_SENDER: operator } });

export const reportOf = async (...args) => (await fetchReport(...args)).text();

/** A request framed as the specification frames it, with nothing of the client in it. */
export async function upload(
  kit,
  tableType,
  content,
  { name = `${tableType}_20261222T090000`, owner = '4', extra = {} } = {},
) {
  const task = {
    '@type': 'UpdateTableTaskV2',
    '@baseType': 'UpdateTableTask',
    tableType,
    relatedParty: [{ '@referredType': 'Organization', id: owner, role: 'owner' }],
    ...extra,
  };
  const file = [
    '------ cut here',
    'Content-Type: text/csv; charset=UTF-8',
    `Content-Disposition: attachment; filename="${name}"`,
    '',
    content,
  ];
  const body = [
    ...['------ cut here', 'Content-Type: application/json; charset=UTF-8', '', JSON.stringify(task)],
    ...(content === undefined ? [] : file),
    '------ cut here--',
  ].join('\r\n');
  const response = await kit.fetch('/rest/batchManagement/v2/UpdateTableTask', {
    method: 'POST',
    headers: { TMF_REQUEST_SENDER: '4', 'Content-Type': 'multipart/mixed; boundary=---- cut here' },
    body,
  });
  return { status: response.status, body: await response.json() };
}
