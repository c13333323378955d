import { toInstant } from '../../base/calendar/time.ts';
import type { ResourceKind } from '../../base/lifecycle/resource.ts';
import { qualifications, type Qualification } from './codecs.ts';
import { qualificationLifecycle } from './machine.ts';

export const QUALIFICATION_API = '/productOfferingQualificationManagement/v2';

/** Why the result is `unqualified`. It is null for a qualified request, and may be null in an older record. */
export type QualificationData = { reason: string } | null;

export const qualificationKind: ResourceKind<
  Qualification,
  QualificationData,
  typeof qualificationLifecycle,
  'productOfferingQualification'
> = {
  name: 'productOfferingQualification',
  path: `${QUALIFICATION_API}/productOfferingQualification`,
  eventKey: 'productOfferingQualification',
  statusField: 'state',
  table: qualifications,
  lifecycles: [qualificationLifecycle],
  stateOf({ state, expirationDate }, now) {
    if (state !== 'done' || now === undefined) return undefined;
    return toInstant(expirationDate) <= now ? 'done.expired' : 'done.valid';
  },
  timers: ({ body }) => [{ event: 'expire', at: toInstant(body.expirationDate) }],
};
