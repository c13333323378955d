import { decide } from '../../../simulator/engine/decide.ts';
import { handle, type Service } from '../../../simulator/engine/service.ts';
import { JSON_TYPES } from '../../../simulator/requests/accept.ts';
import { notFound, show } from '../../../simulator/requests/replies.ts';
import { documentKind as kind } from '../kind.ts';
import { getDocument, postDocument } from '../operations.ts';
import { documentSpecifications } from '../specification.ts';
import { createDocument } from './creation.ts';
import { documentEvents } from './events.ts';
import { loadFile } from './files.ts';
import { listDocuments } from './listing.ts';
import { BINARY, MULTIPART, negotiate, requireFileType } from './negotiation.ts';

const upload = handle(postDocument, async (work, call) => {
  const { body: request, file, sender } = call;
  const [attachment] = request.attachment;
  const specification = await decide(work, (facts) =>
    facts.one(documentSpecifications, request.documentSpecification.id),
  );
  if (!file || !attachment || !specification) throw new Error('The rules let an incomplete upload through.');
  negotiate(call, JSON_TYPES);
  requireFileType(file, attachment.mimeType);

  const { document } = await createDocument(work, { owner: sender, request, bytes: file.bytes, specification });
  return show(work, kind, document, sender);
});

const read = handle(getDocument, async (work, call) => {
  const { id, attachmentId } = call.params;
  if (id === undefined) {
    negotiate(call, JSON_TYPES);
    return listDocuments(work, call);
  }

  const document = await work.load(kind, id);
  if (!document) throw notFound(kind, id);
  const record = show(work, kind, document, call.sender);
  const { name, mimeType = BINARY } = document.body.attachment[0] ?? {};
  const form = negotiate(call, attachmentId === undefined ? [...JSON_TYPES, MULTIPART] : [BINARY, mimeType, MULTIPART]);
  const bytes = JSON_TYPES.includes(form) ? undefined : await loadFile(work, id);
  if (!bytes) return record;
  const file = { bytes, name, disposition: 'attachment' };
  return form === MULTIPART
    ? { ...record, file: { ...file, contentType: BINARY } }
    : { etag: record.etag, file: { ...file, contentType: form } };
});

export const documentService = { handlers: [upload, read], events: documentEvents } satisfies Service;
