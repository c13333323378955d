import { lengthsFrom } from '../../base/lifecycle/deadline.ts';
import { defineLifecycle } from '../../base/lifecycle/lifecycle.ts';
import { qualificationPolicy } from './settings.ts';

const length = lengthsFrom('qualification', qualificationPolicy);

// On the wire an expired qualification stays `done`; only its expirationDate shows that it has expired.
export const qualificationLifecycle = defineLifecycle('productOfferingQualification', 'A qualification', {
  'done.valid': {
    expire: {
      to: 'done.expired',
      by: 'deadline',
      after: length(({ validDays }) => `${validDays} days`),
      assumed: true,
      description: 'Its expirationDate passes',
    },
  },
  'done.expired': {},
});
