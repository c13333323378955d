import { defineLifecycle } from '../../base/lifecycle/lifecycle.ts';

// On the wire an expired qualification stays `done`; its expirationDate tells.
export const qualificationLifecycle = defineLifecycle('productOfferingQualification', 'A qualification', {
  'done.valid': {
    expire: { to: 'done.expired', by: 'deadline', assumed: true, description: 'Its expirationDate passes' },
  },
  'done.expired': {},
});
