import type { DocumentRequest, WHDocument } from '@mwdk/core';
import { getDocument, postDocument, withOffset } from '@mwdk/core/apis';
import { nameOf } from '@mwdk/core/rulebook';
import { BINARY_TYPE } from '../content/file-headers.ts';
import { MwdkError } from './error.ts';
import type { CallOptions } from './options.ts';
import type { Pipeline } from './pipeline.ts';
import { getter, lister, type Listing, type ListOptions } from './reading.ts';

export interface DocumentFilters {
  /** The id of the document. */
  id?: string;
  /** A date and time with an offset, or a day. A day with no offset is sent with Warsaw's. */
  creationDate?: string;
  /** The state of the document. */
  lifecycleState?: WHDocument['lifecycleState'];
  /** The type of the document. */
  type?: string;
  /** The id of the document's attachment. */
  'attachment.id'?: string;
  /** The fields to sort by. A `-` means descending order: `type,-creationDate`. */
  sort?: string;
}

export type DocumentCalls = {
  /** Uploads a file, and returns its document as `acknowledged`. An order can refer to it once it is `completed`. */
  upload(body: DocumentRequest, bytes: Uint8Array, options?: CallOptions): Promise<WHDocument>;
  /** Returns the content of a document's file. Passing the document instead of its id saves one request. */
  download(document: string | WHDocument, options?: CallOptions): Promise<Uint8Array>;
  /** Reads one document, without the content of its file. */
  get(id: string, options?: CallOptions): Promise<WHDocument>;
  /** Lists your documents that match the filters. */
  list(options?: DocumentFilters & ListOptions): Listing<WHDocument>;
};

export function documentCalls(pipeline: Pipeline): DocumentCalls {
  const get = getter<WHDocument>(pipeline, getDocument);
  const list = lister<WHDocument, DocumentFilters>(pipeline, getDocument);

  return {
    async upload(body, bytes, options) {
      if (!(bytes instanceof Uint8Array))
        throw new TypeError("documents.upload needs the file's content as a Uint8Array or a Buffer.");
      return pipeline.send<WHDocument>(postDocument, { body, file: { bytes, contentType: BINARY_TYPE } }, options);
    },
    async download(document, options) {
      const { id, attachment } = typeof document === 'string' ? await get(document, options) : document;
      const request = { params: { id, attachmentId: attachment?.[0]?.id ?? '' }, headers: { Accept: '*/*' } };
      const { file } = await pipeline.exchange(getDocument, request, options);
      if (!file) throw new MwdkError('got an answer with no file.', { operation: nameOf(getDocument), status: 200 });
      return file.bytes;
    },
    get,
    list: (options) => list({ ...options, creationDate: options?.creationDate && withOffset(options.creationDate) }),
  };
}
