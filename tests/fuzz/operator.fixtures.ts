// What an operator might do next, through the client. Each picks from what exists by then.
import * as mwdk from 'mwdk';
import { pdf } from '../apis/document/pdf.fixtures.ts';
import { bitstream, combo, cpe, HOUSE, ont, stb, task, unmanaged, wanted } from '../apis/ordering/orders.fixtures.ts';
import { ticketRequest } from '../apis/ticket/tickets.fixtures.ts';
import { bookVisit, call, customer, flat } from '../journey.fixtures.ts';
import { ACTIVATOR } from './stage.fixtures.ts';

const calendar = mwdk.createCalendar();
export const slotAhead = ({ stage, dice }) =>
  dice.pick(calendar.slotsOn(calendar.addWorkingDays(stage.now, dice.pick([1, 2, 2, 2, 3, 9]))));
const noteOf = ({ stage, dice }) => ({ author: 'OA', text: `Note ${dice.below(99)}`, date: stage.now });
const somePlace = (dice) => dice.pick([HOUSE, ...[125, 125, 127, 129].map((at) => flat(1 + dice.below(20), at))]);
const isLink = ({ state, body }) => state === 'active' && body.productSpecification.id === 'ACCESS';
const isIn =
  (...states) =>
  ({ state }) =>
    states.includes(state);

/** One of the operator's own resources, or now and then anyone's in any state. */
function target({ stage, dice, operator }, kind, suits = () => true) {
  const all = stage.all(kind);
  return dice.pick(dice.chance(8) ? all : all.filter((each) => each.owner === operator && suits(each)));
}

/** Runs one of the verbs on such a resource, if there is one. */
const on = (kind, suits, verbs) => (turn) => {
  const resource = target(turn, kind, suits);
  return resource && turn.dice.pick(verbs(turn, resource))();
};

async function upload({ stage, dice, client, operator }, type = dice.pick(['UMO', 'PZO'])) {
  const { id } = await client.documents.upload(mwdk.buildDocument({ operator, type, fileName: 'a.pdf' }), pdf());
  for (const event of dice.chance(90) ? ['startVerification', 'complete'] : [])
    await stage.control('events', { resource: 'document', id, type: event });
  return id;
}

async function order(turn, build, { link, products, technology, ...options }) {
  const { stage, dice, client, operator } = turn;
  const place = link?.body.place.id ?? somePlace(dice);
  const qualification = await client.qualifications.create(
    mwdk.buildQualification({
      operator,
      place,
      linkId: link?.id,
      technology,
      products,
      activation: slotAhead(turn).endDateTime,
    }),
  );
  const timing = dice.chance(92)
    ? { appointmentId: (await bookVisit(stage, { operator, place })).id }
    : { requestedCompletionDate: slotAhead(turn).startDateTime };
  const documentIds = products.some((each) => each.characteristics?.modelCode) ? [await upload(turn, 'PZO')] : [];
  const externalId = `ORDER-${dice.below(30)}`;
  const { id } = await client.orders.create(
    build({ externalId, customer, qualification, documentIds, ...timing, ...options }),
  );
  // Left to chance alone, few orders would get far.
  for (const type of ['verify', 'complete'].slice(0, dice.pick([0, 0, 1, 1, 2])))
    await stage.control('events', { resource: 'productOrder', id, type });
}

const wholeLine = (dice) =>
  dice.chance(35)
    ? [unmanaged, ont]
    : [dice.pick([bitstream(), bitstream(), bitstream(), unmanaged]), ...dice.pick([[ont], [ont, cpe], [combo]])];

const onLink = (place) =>
  on('product', isLink, (turn, link) => [async () => place(turn, link, await turn.client.products.onLink(link.id))]);

/** The result of an activation, which may come late or twice. */
const report = on(
  'serviceOrder',
  () => true,
  ({ stage, operator }, { id }) =>
    ['completed', 'completed', 'failed'].map((state) => () => {
      const event = { serviceOrder: { id: 'SO-1', externalId: id, state } };
      const body = { eventId: 'E-1', eventType: 'serviceOrderStateChangeNotification', event };
      return call(stage, 'POST', '/notification', body, { TMF_REQUEST_SENDER: operator });
    }),
);

/** Each with its weight. */
export const operatorActions = {
  newLine: [8, (turn) => order(turn, mwdk.buildNewLineOrder, { products: wholeLine(turn.dice) })],
  migration: [
    5,
    (turn) => {
      const theirs = turn.stage.all('product').filter((each) => isLink(each) && each.owner !== turn.operator);
      const inUse = theirs.filter(({ body }) => body.productRelationship.length > 0);
      const link = turn.dice.pick(turn.dice.chance(85) ? inUse : theirs);
      return link && order(turn, mwdk.buildMigrationOrder, { link, donor: link.owner, products: wholeLine(turn.dice) });
    },
  ],
  modification: [
    6,
    onLink((turn, link, installed) => {
      const change = turn.dice.pick([
        { technology: 'XGSPON', products: [bitstream('8G/1G'), ont] },
        { products: [bitstream('1G/300M'), ont] },
        { products: [bitstream('300M/50M'), ont] },
        { products: [unmanaged, ont] },
        { products: [bitstream(), combo] },
      ]);
      return order(turn, mwdk.buildModificationOrder, { link, installed, ...change });
    }),
  ],
  assist: [
    4,
    onLink((turn, link, installed) => {
      const service = installed.find((each) => each.productSpecification.productSpecificationType === 'VLAN_BROADBAND');
      const products = [
        wanted(service?.productSpecification.id ?? 'BITSTREAML2'),
        turn.dice.pick([task, task, stb, cpe]),
      ];
      return order(turn, mwdk.buildAssistOrder, { link, installed, products });
    }),
  ],
  disconnection: [
    2,
    onLink((turn, _, installed) => {
      const timing = turn.dice.pick([
        { mode: 'immediate' },
        { requestedCompletionDate: slotAhead(turn).startDateTime },
      ]);
      return turn.client.orders.create(
        mwdk.buildDisconnectionOrder({ externalId: 'END', customer, installed, ...timing }),
      );
    }),
  ],
  activation: [
    2,
    async (turn) => {
      await turn.stage.simulator.setEndpoints(turn.operator, { activatorUrl: ACTIVATOR });
      await order(turn, mwdk.buildNewLineOrder, { products: [bitstream(), ont, cpe] }).finally(
        () => turn.dice.chance(70) && turn.stage.simulator.setEndpoints(turn.operator, { activatorUrl: null }),
      );
      for (let left = turn.dice.below(3); left > 0; left--) await report(turn);
    },
  ],
  report: [2, report],
  amend: [
    6,
    on('productOrder', isIn('inprogress'), (turn, { id, body }) =>
      [
        { description: 'Changed', notes: [noteOf(turn)] },
        { externalId: `ORDER-${turn.dice.below(30)}` },
        { add: [task] },
        { remove: [String(turn.dice.pick(body.orderItem).id)] },
        { modify: { [String((body.orderItem[1] ?? body.orderItem[0]).id)]: { serviceOption: '600M/100M' } } },
      ].map((change) => () => turn.client.orders.change(id, change)),
    ),
  ],
  answer: [
    8,
    on('productOrder', isIn('pending.estimate', 'pending.rtn'), (turn, { id, state, body }) => {
      const { client, operator, stage } = turn;
      const [goOn, giveUp] = state === 'pending.rtn' ? ['resume', 'abandon'] : ['acceptEstimate', 'refuseEstimate'];
      async function withNewVisit() {
        const { place } = stage.one(
          'appointment',
          body.orderItem.find((line) => line.appointment)?.appointment.id,
        ).body;
        const visit = mwdk.buildBooking({ operator, place: place.id, orderId: id, slot: slotAhead(turn) });
        return client.orders[goOn](id, { appointmentId: (await client.appointments.book(visit)).id });
      }
      return [withNewVisit, withNewVisit, () => client.orders[goOn](id), () => client.orders[giveUp](id)];
    }),
  ],
  cancelOrder: [
    2,
    on(
      'productOrder',
      ({ timer }) => timer,
      ({ client }, { id }) => [() => client.orders.cancel(id, { reason: '3001' })],
    ),
  ],
  book: [
    3,
    async (turn) => {
      const { client, dice, operator } = turn;
      const booking = mwdk.buildBooking({ operator, place: flat(), slot: slotAhead(turn) });
      for (let left = 1 + dice.below(3); left > 0; left--) {
        const { id } = await client.appointments.book(booking);
        if (dice.chance(15)) await client.appointments.cancel(id);
      }
    },
  ],
  changeVisit: [
    4,
    on('appointment', isIn('confirmed'), (turn, { id }) => [
      () => turn.client.appointments.move(id, slotAhead(turn)),
      () => turn.client.appointments.cancel(id),
    ]),
  ],
  document: [1, async (turn) => turn.client.documents.download(await upload(turn))],
  ticket: [
    9,
    on(
      'product',
      ({ state, body }) =>
        state === 'active' && body.productSpecification.productSpecificationType === 'VLAN_BROADBAND',
      (turn, { id }) =>
        ['fault', 'fault', 'massFault', 'complaint', 'financialComplaint', 'technicalAssist', 'technicalAssist'].map(
          (type) => () => {
            const own = { operator: turn.operator, products: [id], externalId: `TICKET-${turn.dice.below(30)}` };
            return turn.client.tickets.open(
              ticketRequest(type, { ...own, slot: slotAhead(turn), noticed: turn.stage.now }),
            );
          },
        ),
    ),
  ],
  changeTicket: [
    8,
    on('troubleTicket', isIn('inprogress', 'pending', 'resolved'), (turn, { id, state, body }) => {
      const [{ tickets }, note, description] = [turn.client, noteOf(turn), 'Withdrawn'];
      if (body.ticketType === 'technicalAssist')
        return [
          () => tickets.acceptSlot(id),
          () => tickets.moveSlot(id, slotAhead(turn)),
          () => tickets.cancelAssist(id, { description }),
        ];
      if (state === 'resolved') return [() => tickets.confirmRepair(id), () => tickets.refuseRepair(id)];
      return [
        () => (body.ticketType === 'fault' ? tickets.cancelFault(id, { description }) : tickets.answer(id, { note })),
      ];
    }),
  ],
  lineTest: [
    2,
    on('product', isLink, ({ client, operator }, { id }) =>
      Object.keys(mwdk.defaultPolicy.serviceTest.productTypes).map(
        (test) => () => client.serviceTests.create(mwdk.buildServiceTest({ operator, test, product: id })),
      ),
    ),
  ],
  ...Object.fromEntries(
    ['workOrder', 'ticketWorkOrder'].map((kind) => [
      kind,
      [
        3,
        on(
          kind,
          ({ timer }) => timer,
          ({ client }, { body: { externalId } }) => [
            () => client[`${kind}s`].changeContact(externalId, customer),
            () => client[`${kind}s`].requestCall(externalId),
            () => client[`${kind}s`].reportNoShow(externalId),
          ],
        ),
      ],
    ]),
  ),
  bulkUpdate: [
    3,
    on('product', isIn('active'), ({ client, dice }, { id }) => [
      () => client.batches.create('subjectPriorityLinks', [{ linkId: id }]),
      () =>
        client.batches.create('subjectEquipmentData', [
          { productId: id, charName: 'serialNumber', newCharValue: dice.below(99) },
        ]),
    ]),
  ],
};
