// What the network owner demands of the operator's 202, 400 and result. The specification names no answer to a breach.
// A contradiction fails the activation. An omission is a warning.
import * as E from 'fp-ts/lib/Either.js';
import type { RuleContext } from '../../../base/rulebook/context.ts';
import { binder, defineRule, defineWarning, type Finding } from '../../../base/rulebook/rule.ts';
import { decode } from '../../../base/wire/decode.ts';
import { quote } from '../../../base/wire/json.ts';
import {
  serviceOrderAnswer,
  stateIn,
  type ResultNotification,
  type ServiceOrderAnswer,
  type ServiceOrderRequest,
} from '../codecs.ts';
import { isFailure } from '../dictionaries.ts';
import { activationPolicy } from '../settings.ts';

/** A failed activation gets no error answer. Its code is the RTN of the order that waits for it. */
const FAILURE = { code: Number(activationPolicy.defaults.failureCode) };
const MESSAGE = 'The activation has failed.';
const contradiction = (id: string, summary: string) => defineRule(id, MESSAGE, summary, { ...FAILURE, assumed: true });
const omission = (id: string, summary: string) => defineWarning(id, MESSAGE, summary, FAILURE);

export const acknowledgementAgrees = contradiction(
  'AcknowledgementAgrees',
  "The operator's 2xx reports no failure, and names no other order, item or service than the request does.",
);
export const acknowledgementComplete = omission(
  'AcknowledgementComplete',
  'The operator acknowledges with a 202 that has its id and state for the order, and its service id for each item.',
);
export const rejectionComplete = omission(
  'RejectionComplete',
  "The operator's 400 has an errorRepresentation, and the state rejected for the order and for each item.",
);
export const resultMatchesOrder = contradiction(
  'ResultMatchesOrder',
  'A result has the id from the 202, and names no other item or service than the request does.',
);
export const serviceIdKept = omission('ServiceIdKept', 'A result has the service ids from the 202.');

/** Where the service order is in a result notification. */
const RESULT = '/event/serviceOrder';

type AnswerItem = NonNullable<ServiceOrderAnswer['orderItem']>[number];

const missing = (pointer: string, value: unknown): Finding[] =>
  value === undefined ? [{ pointer, hint: `Add ${pointer.slice(pointer.lastIndexOf('/') + 1)}.` }] : [];

/** Returns a finding if both values are known, and differ. */
const differs = (pointer: string, sent: unknown, expected: unknown, source: string): Finding[] =>
  sent !== undefined && expected !== undefined && sent !== expected
    ? [{ pointer, hint: `Send ${quote(expected)}, ${source}, not ${quote(sent)}.` }]
    : [];

const eachItem = ({ orderItem = [] }: ServiceOrderAnswer, check: (item: AnswerItem, at: string) => Finding[]) =>
  orderItem.flatMap((item, index) => check(item, `/orderItem/${index}`));

const itemIn = <Item extends Pick<AnswerItem, 'id'>>(items: readonly Item[] | undefined, { id }: AnswerItem) =>
  items?.find((item) => String(item.id) === String(id));

const itemsLeftOut = (request: ServiceOrderRequest, { orderItem }: ServiceOrderAnswer): Finding[] =>
  request.orderItem
    .filter(({ id }) => !itemIn(orderItem, { id }))
    .map(({ id }) => ({ pointer: '/orderItem', hint: `Add the item ${quote(id)}.` }));

export const inResult = (findings: readonly Finding[]): Finding[] =>
  findings.map((finding) => ({ ...finding, pointer: RESULT + finding.pointer }));

/** Finds the ids in an answer or a result that are not those of the request. */
export const foreignIds = (request: ServiceOrderRequest, sent: ServiceOrderAnswer): Finding[] => [
  ...differs('/externalId', sent.externalId, request.externalId, 'as in the request'),
  ...eachItem(sent, (item, at) => {
    const asked = itemIn(request.orderItem, item);
    if (!asked) return [{ pointer: `${at}/id`, hint: `The request has no item ${quote(item.id)}.` }];
    return [
      ...differs(
        `${at}/serviceSpecification/id`,
        item.serviceSpecification?.id,
        asked.serviceSpecification.id,
        'as in the request',
      ),
      ...differs(`${at}/service/externalId`, item.service?.externalId, asked.service.externalId, 'as in the request'),
    ];
  }),
];

export function failuresIn(answer: ServiceOrderAnswer): Finding[] {
  const failure = (pointer: string, state: string | undefined) =>
    isFailure(state)
      ? [
          {
            pointer,
            hint: `A 2xx accepts the order, but this says ${quote(state)}. Reject with a 400, or report a failure in the result.`,
          },
        ]
      : [];
  return [
    ...failure('/state', answer.state),
    ...failure('/status', answer.status),
    ...eachItem(answer, ({ state }, at) => failure(`${at}/state`, state)),
  ];
}

export const malformedIn = (sent: unknown): Finding[] =>
  sent === undefined
    ? [{ pointer: '', hint: 'Answer with the service order, as JSON.' }]
    : E.getOrElseW((): Finding[] => [])(E.swap(decode(serviceOrderAnswer, sent)));

export const gapsInAcknowledgement = (request: ServiceOrderRequest, answer: ServiceOrderAnswer): Finding[] => [
  ...missing('/id', answer.id),
  ...itemsLeftOut(request, answer),
  ...eachItem(answer, ({ service }, at) => missing(`${at}/service/id`, service?.id)),
];

export const gapsInRejection = (request: ServiceOrderRequest, answer: ServiceOrderAnswer): Finding[] => [
  ...differs('/state', stateIn(answer), 'rejected', 'in a 400'),
  ...missing('/errorRepresentation', answer.errorRepresentation),
  ...itemsLeftOut(request, answer),
  ...eachItem(answer, ({ state }, at) => [
    ...missing(`${at}/state`, state),
    ...differs(`${at}/state`, state, 'rejected', 'in a 400'),
  ]),
];

export const changedOrderId = (answer: ServiceOrderAnswer, result: ServiceOrderAnswer): Finding[] =>
  differs('/id', result.id, answer.id, 'as in the 202');

export const changedServiceIds = (answer: ServiceOrderAnswer, result: ServiceOrderAnswer): Finding[] =>
  eachItem(result, (item, at) =>
    differs(`${at}/service/id`, item.service?.id, itemIn(answer.orderItem, item)?.service?.id, 'as in the 202'),
  );

function contradictionsIn(result: ServiceOrderAnswer): Finding[] {
  const ofItem = ({ state, service }: AnswerItem, at: string) => [
    ...differs(`${at}/state`, state, 'completed', 'in a completed order'),
    ...differs(`${at}/service/serviceState`, service?.serviceState, 'active', 'in a completed order'),
  ];
  return [
    ...differs('/status', result.status, result.state, 'as in state'),
    ...(stateIn(result) === 'completed' ? eachItem(result, ofItem) : []),
  ];
}

/** The specification's example of a failure has no service, so only a success needs one. */
const gapsInResult = (result: ServiceOrderAnswer): Finding[] => [
  ...missing('/orderItem', result.orderItem?.[0]),
  ...eachItem(result, ({ state, serviceSpecification, service }, at) => [
    ...missing(`${at}/state`, state),
    ...(stateIn(result) === 'completed'
      ? [
          ...missing(`${at}/serviceSpecification`, serviceSpecification),
          ...missing(`${at}/service/id`, service?.id),
          ...missing(`${at}/service/externalId`, service?.externalId),
        ]
      : []),
  ]),
];

const { onRequest } = binder<RuleContext<ResultNotification>>();

/** The checks that need nothing but the result. It gets its 201 whatever they find. */
export const resultVerification = [
  onRequest(
    contradiction(
      'ResultIsConsistent',
      'In a result, state and status agree. A completed order has only completed items and active services.',
    ),
    ({ body }) => inResult(contradictionsIn(body.event.serviceOrder)),
  ),
  onRequest(
    omission(
      'ResultComplete',
      'A result has its items, each with a state. In a success, each has its specification and both ids of its service.',
    ),
    ({ body }) => inResult(gapsInResult(body.event.serviceOrder)),
  ),
];
