import { createTestKit } from 'mwdk/testing';
import { orderLine } from '../../journey.fixtures.ts';

export const API = '/workOrderManagement/v2';
export const AWAITING = 'Oczekuje na przydzielenie technika';
export const onVisitDay = (time) => ({ to: `2026-12-28T${time}:00+01:00` });

/** An order in progress, with its visit on 2026-12-28 from 08:00 to 10:00. */
export async function ordered(options = undefined) {
  const kit = createTestKit(options);
  const { id, visit, request } = await orderLine(kit);
  await kit.simulator.advance({ by: 'PT1M' });
  const { externalId } = request;
  return {
    ...kit,
    id,
    visit,
    externalId,
    act: (type, more = {}) => kit.simulator.act({ resource: 'workOrder', id, type, ...more }),
    read: () => kit.client.workOrders.get(externalId),
    history: async () => (await kit.client.workOrders.history(externalId)).map(({ status }) => status),
  };
}

export const notified = async ({ simulator }) =>
  (await simulator.notifications('4'))
    .filter(({ body }) => body.eventType === 'WorkOrderStatusChangeNotification')
    .map(({ body }) => body.event.workOrder);

export const notifiedStatuses = async (kit) => (await notified(kit)).map(({ status }) => status.status);
