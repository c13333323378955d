import { createTestKit } from 'mwdk/testing';
import { expect, test } from 'vitest';
import { uploadDocument } from './documents.fixtures.ts';

test('a type that Accept gives q=0 is not sent, whatever a wildcard allows', async () => {
  const kit = createTestKit();
  const document = await uploadDocument(kit);
  const attachment = `${document.href}/attachment/${document.attachment[0].id}`;
  const get = (url, Accept) => kit.fetch(url, { headers: { TMF_REQUEST_SENDER: '4', Accept } });

  expect((await get(attachment, 'application/*;q=0, multipart/mixed;Q=0, */*')).status).toBe(406);
  expect(await (await get(document.href, 'application/hal+json;q=0, */*')).json()).toEqual(document);
});
