import { appointmentKind } from '../appointment/kind.ts';
import { formatInstant, toInstant } from '../calendar/time.ts';
import type { Resource } from '../lifecycle/resource.ts';
import { decide, judge } from '../provider/decide.ts';
import { retrieve, show } from '../provider/replies.ts';
import { handle, onChange, onEvent, type Service } from '../provider/service.ts';
import type { Work } from '../provider/work.ts';
import { characteristics, WEB_CHANNEL } from '../wire/common.ts';
import { coded, codeOf } from '../wire/dictionary.ts';
import { label, struct } from '../wire/shape.ts';
import { buildingAt } from '../world/building.ts';
import { orderRejection, technicalFailure } from './dictionaries.ts';
import { install } from './installation.ts';
import { orderKind as kind, type OrderData } from './kind.ts';
import { getOrder, postOrder } from './operations.ts';
import { appointmentIdOf, ordersUsing, placeOf, type Order } from './order.ts';

type Stored = Resource<Order, OrderData>;

const stated = (order: Order, type: string, state: { code: string; description: string }): Order => ({
  ...order,
  additionalState: { '@type': type, '@baseType': 'AdditionalState', ...state },
});

const asking = ({ id }: Stored, field: string, fieldPath: string) => ({
  resourcePath: `${kind.path.slice(1)}/${id}/${field}`,
  fieldPath,
});

const reject = (work: Work, order: Stored, code: keyof typeof orderRejection) =>
  work.step(kind, order, 'reject', { body: stated(order.body, 'Rejection', coded(orderRejection, code)) });

function requestEstimate(work: Work, order: Stored, costEstimation: string) {
  const productOrderCharacteristic = [
    ...(order.body.productOrderCharacteristic ?? []),
    ...characteristics('ProductOrderCharacteristic', { costEstimation }),
  ];
  const request = asking(order, 'productOrderCharacteristic', 'accept=name/costEstimation');
  return work.step(kind, order, 'requestEstimate', { body: { ...order.body, productOrderCharacteristic }, request });
}

async function verify(work: Work, stored: Stored) {
  const { id, owner, body } = stored;
  const [rejection] = await judge(work, postOrder, 'review', { body, sender: owner, params: { id } });
  if (rejection) return reject(work, stored, String(rejection.code) as keyof typeof orderRejection);
  const visit = await work.load(appointmentKind, appointmentIdOf(body) ?? '');
  const order = { ...stored, data: { visitEnd: visit && toInstant(visit.body.validFor.endDateTime) } };
  const cost = await decide(work, (known) => buildingAt(known, placeOf(body) ?? '')?.costEstimate);
  return cost === undefined ? work.step(kind, order, 'verify') : requestEstimate(work, order, cost);
}

export const orderingService: Service = {
  handlers: [
    handle(postOrder, async (work, { body: request, sender }) => {
      const body: Order = {
        '@baseType': 'ProductOrder',
        ...request,
        ...(await work.identify(kind)),
        state: 'acknowledged',
        orderDate: formatInstant(work.now),
        completionDate: undefined,
        additionalState: undefined,
        channel: WEB_CHANNEL,
        orderItem: request.orderItem.map((line) => ({ ...line, state: 'acknowledged' })),
      };
      return show(work, kind, await work.create(kind, { id: body.id, owner: sender, body, data: {} }), sender);
    }),
    retrieve(getOrder, kind),
  ],
  events: [
    onEvent(kind, 'verify', verify),
    onEvent(
      kind,
      'reject',
      (work, order, { code }) => reject(work, order, code),
      struct({ code: codeOf(orderRejection) }),
    ),
    onEvent(
      kind,
      'requestEstimate',
      (work, order, { cost }) => requestEstimate(work, order, cost),
      struct({ cost: label(256) }),
    ),
    onEvent(kind, 'complete', async (work, order) =>
      work.step(kind, order, 'complete', { body: await install(work, order) }),
    ),
    onEvent(
      kind,
      'technicalFailure',
      (work, order, { code }) =>
        work.step(kind, order, 'technicalFailure', {
          body: stated(order.body, 'RTN', coded(technicalFailure, code)),
          request: asking(order, 'additionalState', 'accept=code'),
        }),
      struct({ code: codeOf(technicalFailure) }),
    ),
  ],
  reactions: [
    onChange(appointmentKind, async (work, { move, after: visit }) => {
      if (move?.to !== 'confirmed') return;
      for (const { id } of await decide(work, (known) => ordersUsing(known, visit.id, visit.owner))) {
        const order = await work.load(kind, id);
        if (order) await work.revise(kind, order, { data: { visitEnd: toInstant(visit.body.validFor.endDateTime) } });
      }
    }),
  ],
};
