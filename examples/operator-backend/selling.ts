// Takes a sale as far as it can go now. Any step may be cut short, and is safe to begin again.
import { buildBooking, buildDocument, buildNewLineOrder, buildQualification, buildSlotSearch } from 'mwdk';
import type { Clock, Mirror, QualificationOptions } from 'mwdk';
import { MwdkError, UnknownOutcomeError, type Client } from 'mwdk/http';
import type { Journal, Sale } from './journal.ts';

/** By then a POST with no answer has been carried out, and an order verified, or never will be. */
const DOUBT_MS = 5 * 60_000;
const DAY_MS = 24 * 60 * 60_000;

export function createSelling(client: Client, mirror: Mirror, journal: Journal, clock: Clock) {
  const { operator } = mirror;

  /** The API has no idempotency key. So: note the POST, send it, and if no answer is on record, wait and then look. */
  async function postOnce(
    sale: Sale,
    key: string,
    send: () => Promise<{ id: string }>,
    find: () => Promise<string | undefined>,
  ) {
    const earlier = sale.posts[key];
    if (earlier && (earlier.id !== undefined || clock.now() - earlier.sentAt < DOUBT_MS)) return earlier.id;
    const note = (sentAt: number, id?: string) => journal.note(sale.id, { posts: { [key]: { sentAt, id } } });
    let id = earlier && (await find());
    const sentAt = clock.now();
    if (id === undefined) {
      await note(sentAt);
      try {
        ({ id } = await send());
      } catch (error) {
        // It surely changed nothing, so there is nothing to wait for.
        if (error instanceof MwdkError && !(error instanceof UnknownOutcomeError)) await note(0);
        throw error;
      }
    }
    await note(sentAt, id);
    return id;
  }

  function book(sale: Sale, externalId: string, orderId?: string) {
    const where = { operator, place: sale.place };
    async function send() {
      const [slot] = await client.appointments.searchSlots(buildSlotSearch({ ...where, from: clock.now() + DAY_MS }));
      if (!slot) throw new Error('No slot is free.');
      return client.appointments.book(buildBooking({ ...where, slot, externalId, orderId }));
    }
    async function find() {
      for await (const visit of client.appointments.list()) if (visit.externalId === externalId) return visit.id;
      return undefined;
    }
    return postOnce(sale, `visit ${externalId}`, send, find);
  }

  async function place(sale: Sale): Promise<void> {
    const { id, customer, modelCode } = sale;
    let { documentId, qualification } = sale;
    // A second document or qualification holds nothing and costs nothing, so these are simply sent again.
    if (documentId === undefined) {
      const form = buildDocument({ operator, type: 'PZO', fileName: `${id}.pdf` });
      documentId = (await client.documents.upload(form, Buffer.from(sale.formBase64, 'base64'))).id;
      await journal.note(id, { documentId });
    }
    if (!qualification) {
      const products: QualificationOptions['products'] = [
        { specification: 'BITSTREAML2', characteristics: { serviceOption: '300M/50M' } },
        { specification: 'ACCESS_TERMINAL' },
        { specification: 'CPE', characteristics: { modelCode } },
      ];
      const activation = clock.now() + 21 * DAY_MS;
      qualification = await client.qualifications.create(
        buildQualification({ operator, place: sale.place, products, activation }),
      );
      await journal.note(id, { qualification });
    }
    if (qualification.qualificationResult !== 'qualified') return journal.reject(id, 'unqualified');
    const checked = (await mirror.get('document', documentId))?.lifecycleState;
    if (checked === 'failed') return journal.reject(id, 'form refused');
    const appointmentId = checked === 'completed' ? await book(sale, id) : undefined;
    if (appointmentId === undefined) return;

    // Orders cannot be listed, but each is notified. If that is late and a twin is sent, the twin names the same visit,
    // and formal verification rejects it. So the id that counts comes from the listener, and not from the 202.
    const order = buildNewLineOrder({
      externalId: id,
      qualification,
      appointmentId,
      customer,
      documentIds: [documentId],
    });
    const find = async () => (await mirror.list('productOrder')).find(({ externalId }) => externalId === id)?.id;
    await postOnce(sale, 'order', () => client.orders.create(order), find);
  }

  async function follow(sale: Sale, orderId: string): Promise<void> {
    if ((await mirror.get('productOrder', orderId))?.state === 'inprogress') return;
    // An answer to an earlier PATCH may have been lost.
    const { state, additionalState, orderItem } = await client.orders.get(orderId);
    if (state === 'inprogress' || (state === 'pending' && !additionalState)) return;
    // Nothing is notified of a visit that fails with its order, nor of most steps of a work order.
    const visit = await client.appointments.get(String(orderItem[0]?.appointment?.id));
    if (state === 'pending') {
      const appointmentId = await book(sale, `after ${visit.id}`, orderId);
      if (appointmentId !== undefined) await client.orders.resume(orderId, { appointmentId });
    } else {
      await client.workOrders.get(sale.id);
      await journal.note(sale.id, { outcome: state });
    }
  }

  return (sale: Sale) => (sale.orderId === undefined ? place(sale) : follow(sale, sale.orderId));
}
