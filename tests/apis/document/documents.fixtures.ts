import { buildDocument } from 'mwdk';
import { pdf } from './pdf.fixtures.ts';

export { pdf };

export const DOCUMENTS = '/documentManagement/v2/document';

/** Uploads a PDF of `pages` pages, or `bytes`. Unless `verified` is false, a minute passes and its verification ends. */
export async function uploadDocument(
  kit,
  { operator = '4', pages = 1, bytes = pdf(pages), verified = true, ...more } = {},
) {
  const { documents } = kit.clientFor(operator);
  const created = await documents.upload(
    buildDocument({ operator, type: 'UMO', fileName: 'umowa.pdf', ...more }),
    bytes,
  );
  if (!verified) return created;
  await kit.simulator.advance({ by: 'PT1M' });
  return documents.get(created.id);
}

/** A multipart body as curl would send it. Each part is `[headers, content]`. */
export const multipart = (parts, boundary = 'XX') =>
  Buffer.concat([
    ...parts.flatMap(([headers, content]) =>
      [`--${boundary}\r\n${headers}\r\n\r\n`, content, '\r\n'].map((piece) => Buffer.from(piece)),
    ),
    Buffer.from(`--${boundary}--\r\n`),
  ]);
