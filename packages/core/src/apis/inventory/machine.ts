import { defineLifecycle } from '../../base/lifecycle/lifecycle.ts';

export const productLifecycle = defineLifecycle(
  'product',
  'An installed product',
  {
    active: {
      reconfigure: {
        by: 'provider',
        notifies: ['ProductAttributeValueChangeNotification'],
        description: 'Its characteristics or relations change',
      },
      remove: {
        to: 'terminated',
        by: 'provider',
        notifies: ['ProductRemoveNotification'],
        description: 'It is uninstalled',
      },
    },
    terminated: {},
  },
  ['ProductCreationNotification'],
);
