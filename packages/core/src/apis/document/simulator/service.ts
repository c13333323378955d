import { formatInstant } from '../../../base/calendar/time.ts';
import { decide } from '../../../simulator/engine/decide.ts';
import { handle, type Service } from '../../../simulator/engine/service.ts';
import { JSON_TYPES } from '../../../simulator/requests/accept.ts';
import { notFound, show, showNew } from '../../../simulator/requests/replies.ts';
import type { WHDocument } from '../codecs.ts';
import { documentKind as kind } from '../kind.ts';
import { getDocument, postDocument } from '../operations.ts';
import { documentSpecifications } from '../specification.ts';
import { documentEvents } from './events.ts';
import { loadFile, storeFile } from './files.ts';
import { listDocuments } from './listing.ts';
import { BINARY, MULTIPART, negotiate, requireFileType } from './negotiation.ts';
import { inspectFile } from './verification.ts';

const upload = handle(postDocument, async (work, call) => {
  const { body: request, file, sender } = call;
  const [attachment] = request.attachment;
  const specification = await decide(work, (facts) =>
    facts.one(documentSpecifications, request.documentSpecification.id),
  );
  if (!file || !attachment || !specification) throw new Error('The rules let an incomplete upload through.');
  negotiate(call, JSON_TYPES);
  requireFileType(file, attachment.mimeType);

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
    relatedObject: undefined,
  };
  await storeFile(work, body.id, file.bytes);
  const data = inspectFile(file.bytes, attachment.mimeType, specification);
  return showNew(work, kind, { owner: sender, body, data, notifies: kind.lifecycles[0].announcedBy });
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
