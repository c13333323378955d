import { defineOperation, hasType } from '../../base/rulebook/operation.ts';
import { list } from '../../base/wire/shape.ts';
import { documentCodec, documentRequest, type DocumentRequest } from './codecs.ts';
import { DOCUMENT_API as api } from './kind.ts';
import { FILTERS } from './query.ts';
import { readRules, uploadRules } from './rules/index.ts';

export const postDocument = defineOperation(
  'POST',
  'document',
)<DocumentRequest>({
  summary: 'Upload a document',
  api,
  routes: [{ path: '/document', response: documentCodec }],
  status: 201,
  request: documentRequest,
  multipart: true,
  maxFileBytes: (policy) => policy.document.maxFileBytes,
  ownCodes: { UnsupportedMediaType: 68 },
  ownReasons: { UnsupportedMediaType: 'Niewłaściwa zawartość content-type' },
  recognises: (body) => hasType(body, 'WHDocument'),
  bindings: uploadRules,
});

export const getDocument = defineOperation(
  'GET',
  'document',
)({
  summary: 'Read a document or its file, or list documents',
  api,
  routes: [
    { path: '/document/:id', response: documentCodec },
    { path: '/document/:id/attachment/:attachmentId', file: 'application/octet-stream' },
    { path: '/document', response: list(documentCodec), query: [...FILTERS, 'sort'] },
  ],
  status: 200,
  bindings: readRules,
});
