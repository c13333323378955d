import { machines, stateOf } from 'mwdk';
import { createTestKit } from 'mwdk/testing';
import { describe, expect, test } from 'vitest';
import { createActor, pathToStateValue } from 'xstate';

describe('a resource from the simulator', () => {
  test.each([
    ['newLine', 'productOrder', 'acknowledged'],
    ['newLine', 'productOrder', 'pending.estimate'],
    ['newLine', 'productOrder', 'pending.rtn'],
    ['newLine', 'productOrder', 'pending.registration'],
    ['migration', 'migrationOrder', 'pending.rtn'],
    ['modification', 'modificationOrder', 'completed'],
    ['disconnection', 'disconnectionOrder', 'inprogress'],
    ['assist', 'assistOrder', 'pending.rtn'],
  ])('an order of the process %s follows %s, and is %s', async (process, machine, state) => {
    const order = await createTestKit().given.order(state, { process });
    expect(stateOf('productOrder', order)).toEqual({ machine, state });
  });

  test.each([
    ['fault', 'faultTicket', 'held'],
    ['complaint', 'complaintTicket', 'pending'],
    ['technicalAssist', 'assistTicket', 'pending'],
    ['plannedWork', 'plannedWorkTicket', 'planned'],
  ])('a ticket of the type %s follows %s, and is %s', async (type, machine, state) => {
    expect(stateOf('troubleTicket', await createTestKit().given.ticket(type, state))).toEqual({ machine, state });
  });

  test("an order goes on in the user's own actor", async () => {
    const { machine, state } = stateOf('productOrder', await createTestKit().given.order('pending.estimate'));
    const snapshot = machines[machine].resolveState({ value: pathToStateValue(state.split('.')), context: {} });
    const actor = createActor(machines[machine], { snapshot }).start();
    expect(actor.getSnapshot().can({ type: 'resume' })).toBe(false);
    actor.send({ type: 'refuseEstimate' });
    expect(actor.getSnapshot()).toMatchObject({ status: 'done', value: 'cancelled' });
  });
});

const saying = (status) => ({ status: { status } });

test.each([
  ['appointment', { status: 'cancelled' }, 'appointment', 'cancelled'],
  ['appointment', { state: 'cancelled' }, 'tmf646Appointment', 'cancelled'],
  ['appointment', { state: 'initialised' }, 'tmf646Appointment', 'initialized'],
  ['searchTimeSlot', { status: 'done' }, 'searchTimeSlot', 'done'],
  ['cancelProductOrderTask', { state: 'failed' }, 'cancelProductOrderTask', 'failed'],
  ['cancelFaultTicketTask', { state: 'done' }, 'cancelFaultTicketTask', 'done'],
  ['cancelAssistTicketTask', { state: 'acknowledged' }, 'cancelAssistTicketTask', 'acknowledged'],
  ['product', { status: 'terminated' }, 'product', 'terminated'],
  ['document', { lifecycleState: 'inprogress' }, 'document', 'inprogress'],
  ['serviceTest', { state: 'completed' }, 'serviceTest', 'completed'],
  ['updateTableTask', { tableType: 'subjectEquipmentData', state: 'done' }, 'equipmentUpdate', 'done'],
  ['updateTableTask', { tableType: 'subjectPriorityLinks', state: 'rejected' }, 'priorityLinksUpdate', 'rejected'],
  ['workOrder', saying('Technik się spóźni 25 minut. Przepraszamy'), 'workOrder', 'late'],
  ['ticketWorkOrder', saying('Zrealizowane'), 'ticketWorkOrder', 'done'],
  ['workOrder', saying('Technik zajmuje się zgłoszeniem'), 'ticketWorkOrder', 'assigned'],
  ['serviceOrder', { state: 'inProgress' }, 'serviceOrder', 'acknowledged'],
  ['serviceOrder', { status: 'partial' }, 'serviceOrder', 'failed'],
  ['serviceOrder', { state: 'expired' }, 'serviceOrder', 'expired'],
  ['hub', { id: '1', callback: 'https://operator.test/' }, 'hub', 'registered'],
])('a %s with %j follows %s, and is %s', (kind, resource, machine, state) => {
  expect(stateOf(kind, resource)).toEqual({ machine, state });
});

test.each([
  ['2027-01-12T08:59:59+01:00', 'done.valid'],
  ['2027-01-12T09:00:00+01:00', 'done.expired'],
  [undefined, 'done'],
])('at %s a qualification is %s', (now, state) => {
  const qualification = { state: 'done', expirationDate: '2027-01-12T09:00:00+01:00' };
  expect(stateOf('productOfferingQualification', qualification, { now }).state).toBe(state);
});

const orderItem = [{ action: 'add', product: { productSpecification: { id: 'ACCESS' } } }];

test.each([
  ['order', {}, 'There is no kind of resource "order". Use one of: '],
  ['productOrder', null, 'Expected a productOrder as an object, but got null.'],
  ['productOrder', { state: 'inprogress' }, 'has no valid orderItem, which decides its machine'],
  ['productOrder', { orderItem }, 'The productOrder has no state.'],
  ['productOrder', { orderItem, state: 'held' }, 'The state "held" is no state of the machine productOrder'],
  ['productOrder', { orderItem: [{}], state: 'inprogress' }, 'The productOrder is malformed'],
  ['troubleTicket', { status: 'closed', ticketType: 'constructor' }, 'has no valid ticketType'],
  ['troubleTicket', { status: 'pending', ticketType: 'fault' }, 'is no state of the machine faultTicket'],
  ['updateTableTask', { state: 'done' }, 'has no valid tableType'],
  ['workOrder', {}, 'The workOrder has no status.'],
  ['workOrder', saying('Nieznany'), 'The status "Nieznany" is no state of the machine workOrder'],
])('a %s such as %j is refused', (kind, resource, message) => {
  expect(() => stateOf(kind, resource)).toThrow(TypeError);
  expect(() => stateOf(kind, resource)).toThrow(message);
});
