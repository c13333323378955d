// The rules that the operator checks before it answers 202. The specification shows only one rejection code, 99.
import type { RuleContext } from '../../../base/rulebook/context.ts';
import { binder, defineRule, type Item } from '../../../base/rulebook/rule.ts';
import { quote } from '../../../base/wire/json.ts';
import { characteristicOf, DEVICE_SERVICE, type RequestItem, type ServiceOrderRequest } from '../codecs.ts';

export interface DeviceItem extends Item {
  sent: RequestItem;
}

export const deviceItemsOf = ({ body }: RuleContext<ServiceOrderRequest>): DeviceItem[] =>
  body.orderItem.map((sent, index) => ({
    id: String(sent.id),
    pointer: `/orderItem/${index}`,
    productType: undefined,
    sent,
  }));

export const REJECTION = { status: 400, code: 99 };
const { onItem } = binder<RuleContext<ServiceOrderRequest>, DeviceItem>();

// The required characteristics of each action. The only example of a device swap sends just the serial number.
const REQUIRED = new Map([
  ['add', ['servedOperator', 'modelCode', 'serialNumber']],
  ['modify', ['serialNumber']],
]);

/** The id of the rule whose violation has its own reason in the operator's answer. */
export const KNOWN_TEMPLATE = 'KnownServiceTemplate';

export const serviceOrderRules = [
  onItem(
    defineRule(
      KNOWN_TEMPLATE,
      'Service template <serviceSpecification.id> is unknown.',
      `The item is for ${DEVICE_SERVICE}.`,
      REJECTION,
    ),
    ({ sent: { serviceSpecification } }) =>
      serviceSpecification.id !== DEVICE_SERVICE && {
        pointer: '/serviceSpecification/id',
        hint: `A device is ${DEVICE_SERVICE}, not ${quote(serviceSpecification.id)}.`,
        values: [serviceSpecification.id],
      },
  ),
  onItem(
    defineRule('DeviceAction', 'Action <action> is not supported.', 'A device is added or modified.', {
      ...REJECTION,
      assumed: true,
    }),
    ({ sent: { action } }) =>
      !REQUIRED.has(action) && {
        pointer: '/action',
        hint: `Use add or modify, not ${quote(action)}.`,
        values: [action],
      },
  ),
  onItem(
    defineRule(
      'DeviceIsDescribed',
      'Characteristic <name> is missing.',
      'An added device has servedOperator, modelCode and serialNumber; a modified one has serialNumber.',
      REJECTION,
    ),
    ({ sent }) =>
      (REQUIRED.get(sent.action) ?? [])
        .filter((name) => characteristicOf(sent.service, name) === undefined)
        .map((name) => ({ pointer: '/service/serviceCharacteristic', hint: `Add ${name}.`, values: [name] })),
  ),
  onItem(
    defineRule('SwapNamesService', 'Service id is missing.', 'A modified device has its service id.', REJECTION),
    ({ sent }) =>
      sent.action === 'modify' &&
      sent.service.id === undefined && {
        pointer: '/service/id',
        hint: "Give the service id from the operator's answer to the first activation.",
      },
  ),
];
