// Formal verification, and the cost estimate that may follow it.
import { characteristics } from '../../../base/wire/common.ts';
import { codeOf } from '../../../base/wire/dictionary.ts';
import { label, struct } from '../../../base/wire/shape.ts';
import { buildingAt } from '../../../base/world/building.ts';
import { decide, findViolations } from '../../../simulator/engine/decide.ts';
import { onEvent, serviceGuard } from '../../../simulator/engine/service.ts';
import type { Work } from '../../../simulator/engine/work.ts';
import { orderRejection } from '../dictionaries.ts';
import { orderKind as kind } from '../kind.ts';
import { postOrder } from '../operations.ts';
import type { StoredOrder } from '../stored.ts';
import { asSent } from '../verification/change.ts';
import { informationRequest, withRejection } from './additional-state.ts';
import { pendingOutcome, replanVisitOf } from './address-outcome.ts';
import { settleAmendment } from './amendment.ts';
import { donorLinesOf } from './donor.ts';
import { identifyAdded } from './installation.ts';
import { newSite } from './delivery.ts';
import { endVisit, timesOf, visitOf } from './visit.ts';

async function runVerification(work: Work, { id, owner, body }: StoredOrder) {
  const [rejection] = await findViolations(work, postOrder, 'verification', {
    body: await decide(work, (facts) => asSent(facts, body)),
    sender: owner,
    params: { id },
  });
  return rejection;
}

/**
 * The order passes formal verification.
 * @guard passesVerification
 */
export const passesVerification = serviceGuard(kind, 'passesVerification', async (work, order) => {
  const rejection = await runVerification(work, order);
  return rejection && `The order fails formal verification (${rejection.code}). ${rejection.hint}`;
});

/**
 * Returns a verified order: with the id of each product that it will add, the visit that it holds, and the lines that a
 * migration's donor sees.
 */
async function accepted(work: Work, order: StoredOrder): Promise<Pick<StoredOrder, 'body' | 'data'>> {
  const visit = await visitOf(work, order);
  const identities = await identifyAdded(work, order.body, order.data);
  const orderItem = order.body.orderItem.map((line) => {
    const id = identities.get(String(line.id))?.id;
    return id === undefined ? line : { ...line, product: { ...line.product, id } };
  });
  const data = {
    visit: visit && timesOf(visit.body),
    donorLines: await decide(work, (context) => donorLinesOf(context, order.body)),
    reserved: Object.fromEntries(identities),
  };
  return { body: { ...order.body, orderItem }, data };
}

async function requestEstimate(work: Work, stored: StoredOrder, costEstimation: string) {
  const order = await settleAmendment(work, stored);
  const { body, data } = await accepted(work, order);
  const productOrderCharacteristic = [
    ...(body.productOrderCharacteristic ?? []).filter(({ name }) => name !== 'costEstimation'),
    ...characteristics('ProductOrderCharacteristic', { costEstimation }),
  ];
  return work.step(kind, order, 'requestEstimate', {
    body: { ...body, productOrderCharacteristic },
    data,
    request: informationRequest(order, 'productOrderCharacteristic', 'accept=name/costEstimation'),
  });
}

// A rejected order leaves its visit confirmed, so that a corrected one can use it.
const reject = (work: Work, order: StoredOrder, code: keyof typeof orderRejection, description?: string) =>
  work.step(kind, order, 'reject', { body: withRejection(order.body, code, description) });

export const verificationEvents = [
  /**
   * Runs formal verification. The order is rejected if it fails. A new line waits on an estimate if its building has a
   * `costEstimate`.
   * @event productOrder verify
   */
  onEvent(kind, 'verify', async (work, order) => {
    const rejection = await runVerification(work, order);
    if (rejection) {
      const code = String(rejection.code) as keyof typeof orderRejection;
      // The description of 1016 is generic, so the rule's hint is added.
      return reject(work, order, code, code === '1016' ? `${rejection.message}: ${rejection.hint}` : undefined);
    }
    const outcome = await pendingOutcome(work, order);
    if (outcome?.event === 'reject') return reject(work, order, outcome.code);
    const cost =
      (await decide(work, (facts) => buildingAt(facts, newSite(facts, order.body))?.costEstimate)) ??
      (outcome?.event === 'requestEstimate' ? outcome.cost : undefined);
    const verified =
      cost !== undefined && work.moveFor(kind, order, 'requestEstimate')
        ? await requestEstimate(work, order, cost)
        : await work.step(kind, order, 'verify', await accepted(work, order));
    if (outcome?.event === 'replan') await replanVisitOf(work, verified, outcome.code);
    return verified;
  }),
  /**
   * Rejects the order, whatever formal verification would say.
   * @event productOrder reject
   * @param code An NWF code, from `dictionaries.orderRejection`.
   * @param description Replaces the code's own text.
   */
  onEvent(
    kind,
    'reject',
    (work, order, { code, description }) => reject(work, order, code, description),
    struct({ code: codeOf(orderRejection) }, { description: label() }),
  ),
  /**
   * The order waits until the operator accepts or refuses the cost.
   * @event productOrder requestEstimate
   * @param cost The value of the order's characteristic `costEstimation`, such as `"2500.00"`.
   */
  onEvent(
    kind,
    'requestEstimate',
    (work, order, { cost }) => requestEstimate(work, order, cost),
    struct({ cost: label(256) }),
  ),
  /**
   * The visit fails, so the order needs a new one to go on.
   * @event productOrder missVisit
   */
  onEvent(kind, 'missVisit', async (work, order) => {
    await work.step(kind, order, 'missVisit', { data: { ...order.data, visit: undefined } });
    await endVisit(work, order, true);
  }),
];
