import type { DocumentRequest, WHDocument } from '@mwdk/core';
import { getDocument, postDocument } from '@mwdk/core/apis';
import { BINARY_TYPE } from '../content/file-headers.ts';
import { MwdkError } from './error.ts';
import type { CallOptions, Pipeline } from './pipeline.ts';
import { getter, lister } from './reading.ts';

export interface DocumentFilters {
  id?: string;
  /** An instant with its offset, or a Warsaw day. */
  creationDate?: string;
  lifecycleState?: WHDocument['lifecycleState'];
  type?: string;
  'attachment.id'?: string;
  /** Fields, each with `-` before it for the last first: `type,-creationDate`. */
  sort?: string;
}

export function documentVerbs(pipeline: Pipeline) {
  const get = getter<WHDocument>(pipeline, getDocument);

  return {
    documents: {
      /** The document comes back `acknowledged`, and can be used once it is `completed`. */
      async upload(body: DocumentRequest, bytes: Uint8Array, options?: CallOptions): Promise<WHDocument> {
        if (!(bytes instanceof Uint8Array))
          throw new TypeError("documents.upload needs the file's content as a Uint8Array or a Buffer.");
        return pipeline.send<WHDocument>(postDocument, { body, file: { bytes, contentType: BINARY_TYPE } }, options);
      },
      /** The file's bytes. Given only an id, it reads the document first, for the id of its attachment. */
      async download(document: string | WHDocument, options?: CallOptions): Promise<Uint8Array> {
        const { id, attachment } = typeof document === 'string' ? await get(document, options) : document;
        const request = { params: { id, attachmentId: attachment?.[0]?.id ?? '' }, headers: { Accept: '*/*' } };
        const { file } = await pipeline.exchange(getDocument, request, options);
        if (!file) throw new MwdkError('got an answer with no file.', { operation: 'GET document', status: 200 });
        return file.bytes;
      },
      get,
      list: lister<WHDocument, DocumentFilters>(pipeline, getDocument),
    },
  };
}
