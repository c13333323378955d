import { toInstant } from '../../base/calendar/time.ts';
import { defineLifecycle } from '../../base/lifecycle/lifecycle.ts';
import type { ResourceKind } from '../../base/lifecycle/resource.ts';
import { qualifications, type Qualification } from './codecs.ts';

export const QUALIFICATION_API = '/productOfferingQualificationManagement/v2';

// On the wire an expired qualification stays `done`; its expirationDate tells.
export const qualificationLifecycle = defineLifecycle('productOfferingQualification', 'A qualification', {
  'done.valid': {
    expire: { to: 'done.expired', by: 'deadline', assumed: true, description: 'Its expirationDate passes' },
  },
  'done.expired': {},
});

export const qualificationKind: ResourceKind<Qualification, null> = {
  name: 'productOfferingQualification',
  path: `${QUALIFICATION_API}/productOfferingQualification`,
  eventKey: 'productOfferingQualification',
  statusField: 'state',
  table: qualifications,
  lifecycles: [qualificationLifecycle],
  timers: ({ body }) => [{ event: 'expire', at: toInstant(body.expirationDate) }],
};
