import { formatInstant, SECOND } from '../../base/calendar/time.ts';
import type { ResourceKind } from '../../base/lifecycle/resource.ts';
import { serviceTests, type ServiceTest } from './codecs.ts';
import { serviceTestLifecycle } from './machine.ts';

export const SERVICE_TEST_API = '/serviceTestManagement/v2';

export const serviceTestKind: ResourceKind<ServiceTest, null, typeof serviceTestLifecycle, 'serviceTest'> = {
  name: 'serviceTest',
  path: `${SERVICE_TEST_API}/serviceTest`,
  eventKey: 'serviceTest',
  statusField: 'state',
  table: serviceTests,
  lifecycles: [serviceTestLifecycle],
  afterMove: (test, { at }) => ({ ...test, endDateTime: formatInstant(at) }),
  timers: ({ enteredAt }, { policy }) => [
    { event: 'complete', at: enteredAt + policy.provider.backOfficeSeconds * SECOND },
  ],
};
