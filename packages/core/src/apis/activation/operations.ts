import { defineOperation } from '../../base/rulebook/operation.ts';
import { mwdkConventions } from '../../base/wire/conventions.ts';
import { isObject } from '../../base/wire/json.ts';
import {
  acknowledgementAgrees,
  acknowledgementComplete,
  rejectionComplete,
  resultMatchesOrder,
  resultVerification,
  serviceIdKept,
} from './rules/answers.ts';
import {
  resultNotification,
  serviceOrderAnswer,
  serviceOrderRequest,
  type ResultNotification,
  type ServiceOrderRequest,
} from './codecs.ts';
import { ACTIVATOR_API } from './kind.ts';
import { deviceItemsOf, serviceOrderRules, type DeviceItem } from './rules/index.ts';

export const postServiceOrder = defineOperation(
  'POST',
  'serviceOrder',
)<ServiceOrderRequest, unknown, DeviceItem>({
  summary: 'Ask the operator to activate a device',
  api: ACTIVATOR_API,
  routes: [{ path: '/serviceOrder', response: serviceOrderAnswer }],
  status: 202,
  request: serviceOrderRequest,
  servedByOperator: true,
  recognises: ({ '@type': type, orderItem }) =>
    type === undefined && Array.isArray(orderItem) && orderItem.some((item) => isObject(item) && 'service' in item),
  items: deviceItemsOf,
  bindings: serviceOrderRules,
  otherWarnings: [acknowledgementAgrees, acknowledgementComplete, rejectionComplete],
});

export const postResult = defineOperation(
  'POST',
  'notification',
)<ResultNotification>({
  summary: 'Report the result of an activation',
  api: '/notification',
  routes: [{ path: '' }],
  status: 201,
  request: resultNotification,
  // The specification's examples send no header but Content-Type.
  conventions: { ...mwdkConventions, senderOptional: true },
  recognises: ({ event }) => isObject(event) && 'serviceOrder' in event,
  bindings: [],
  verification: resultVerification,
  otherWarnings: [resultMatchesOrder, serviceIdKept],
});
