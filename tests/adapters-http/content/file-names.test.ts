import { fileOf } from '@mwdk/adapters-http/content/file-headers.ts';
import { createTestKit } from 'mwdk/testing';
import { expect, test } from 'vitest';
import { multipart } from '../../apis/document/documents.fixtures.ts';
import { call } from '../../journey.fixtures.ts';

test.each([
  ['filename=a.pdf', 'a.pdf'],
  ['filename="a;\\"b\\".pdf"', 'a;"b".pdf'],
  [`filename="z.pdf"; filename*=UTF-8''%C5%BC.pdf`, 'ż.pdf'],
  [`filename*=iso-8859-2'pl'%B3%B1ka.pdf`, 'łąka.pdf'],
  ['filename*1="b%41.pdf"; filename*0="a "', 'a b%41.pdf'],
  [`filename*0*=utf-8''%C5; filename*1*=%BC'a'; filename*2=".pdf"`, "ż'a'.pdf"],
  [`filename="z.pdf"; filename*=nonsense''%BF.pdf`, 'z.pdf'],
  [`filename="z.pdf"; filename*=utf-8''%BF.pdf`, 'z.pdf'],
])('%s names the file %s', (parameters, name) => {
  const header = (name) => (name === 'content-disposition' ? `attachment; ${parameters}` : undefined);
  expect(fileOf(new Uint8Array(), header).name).toBe(name);
});

test.each([
  ['folded', 'attachment;\r\n filename="subjectPriorityLinks_20261222T090000"'],
  ['in pieces', `attachment;\r\n\tfilename*0*=us-ascii''subjectPriorityLinks_;\r\n\tfilename*1*=20261222T090000`],
])("a bulk update's name may be %s", async (_, disposition) => {
  const task = {
    '@type': 'UpdateTableTaskV2',
    tableType: 'subjectPriorityLinks',
    relatedParty: [{ '@referredType': 'Organization', id: '4', role: 'owner' }],
  };
  const body = multipart([
    ['Content-Type: application/json; charset=UTF-8', JSON.stringify(task)],
    [`Content-Type: text/csv;\r\n charset=UTF-8\r\nContent-Disposition: ${disposition}`, 'linkId\n100000000001\n'],
  ]);
  const headers = { 'Content-Type': 'multipart/mixed; boundary=XX' };
  expect((await call(createTestKit(), 'POST', '/batchManagement/v2/updateTableTask', body, headers)).status).toBe(202);
});
