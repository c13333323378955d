import { formatInstant, SECOND } from '../../base/calendar/time.ts';
import type { ResourceKind } from '../../base/lifecycle/resource.ts';
import { documents, type DocumentFact, type FileFacts } from './codecs.ts';
import { documentLifecycle } from './machine.ts';

export const DOCUMENT_API = '/documentManagement/v2';

export interface DocumentData extends FileFacts {
  /** Why verification will fail, in English. It is known from the upload on. */
  defect?: string;
}

export const documentKind: ResourceKind<DocumentFact, DocumentData, typeof documentLifecycle, 'document'> = {
  name: 'document',
  path: `${DOCUMENT_API}/document`,
  eventKey: 'document',
  statusField: 'lifecycleState',
  table: documents,
  factOf: ({ body, data: { defect, ...facts } }) => ({ ...body, ...facts }),
  lifecycles: [documentLifecycle],
  afterMove: (body, { at }) => ({ ...body, lastUpdate: formatInstant(at) }),
  // A document is at rest as soon as its verification ends, because its removal might never come.
  mirror: { closesAt: ({ lifecycleState: state }) => (state === 'completed' || state === 'failed' ? 0 : undefined) },
  timers({ enteredAt, data }, { policy }) {
    // Each of the two steps takes half of the back office's time.
    const at = enteredAt + (policy.provider.backOfficeSeconds * SECOND) / 2;
    return [
      { event: 'startVerification', at },
      { event: data.defect === undefined ? 'complete' : 'fail', at },
    ];
  },
};
