import { formatInstant } from '../../../base/calendar/time.ts';
import type { Work } from '../../../simulator/engine/work.ts';
import type { DocumentRequest, WHDocument } from '../codecs.ts';
import { documentKind as kind } from '../kind.ts';
import type { DocumentSpecification } from '../specification.ts';
import { storeFile } from './files.ts';
import { inspectFile } from './verification.ts';

interface NewDocument {
  owner: string;
  request: DocumentRequest;
  bytes: Uint8Array;
  specification: DocumentSpecification;
  relatedObject?: WHDocument['relatedObject'];
}

/** Stores a document with its file, whether an operator uploads it or the provider attaches it to a complaint. */
export async function createDocument(work: Work, { owner, request, bytes, specification, relatedObject }: NewDocument) {
  const [attachment] = request.attachment;
  if (!attachment) throw new Error('A document needs an attachment to hold its file.');
  const now = formatInstant(work.now);
  const attachmentId = await work.nextId('attachment');
  const body: WHDocument = {
    ...request,
    ...(await work.identify(kind)),
    type: specification.id,
    lifecycleState: 'acknowledged',
    creationDate: now,
    lastUpdate: now,
    attachment: [{ ...attachment, id: attachmentId }],
    relatedObject,
  };
  await storeFile(work, body.id, bytes);
  const data = inspectFile(bytes, attachment.mimeType, specification);
  const document = await work.create(kind, {
    id: body.id,
    owner,
    body,
    data,
    notifies: kind.lifecycles[0].announcedBy,
  });
  return { document, attachmentId };
}
