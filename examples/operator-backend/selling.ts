// The steps of a sale. Each may be cut short at any point, and is safe to begin again.
import { buildBooking, buildDocument, buildNewLineOrder, buildQualification, buildSlotSearch, stateOf } from 'mwdk';
import type { Clock, Mirror, QualificationOptions } from 'mwdk';
import { ExternalIdInUseError, type Client } from 'mwdk/http';
import type { createSales, Sale } from './sales.ts';

const DAY_MS = 86_400_000;

export function createSelling(client: Client, mirror: Mirror, sales: ReturnType<typeof createSales>, clock: Clock) {
  const { operator } = mirror;

  async function book(place: string, externalId: string, orderId?: string): Promise<string> {
    const search = buildSlotSearch({ operator, place, from: clock.now() + 3 * DAY_MS });
    const [slot] = await client.appointments.searchSlots(search);
    if (!slot) throw new Error('No slot is free.');
    const booking = client.appointments.book(buildBooking({ operator, place, slot, externalId, orderId }), {
      once: true,
    });
    // An earlier attempt may have booked another slot. The error then has that visit's id.
    return (await booking.catch((error) => (error instanceof ExternalIdInUseError ? error : Promise.reject(error)))).id;
  }

  async function order({ id, place, draft, documentId, qualification }: Sale): Promise<void> {
    if (!draft) return;
    // A second document or qualification reserves nothing, so these are simply sent again.
    const form = buildDocument({ operator, type: 'PZO', fileName: `${id}.pdf` });
    documentId ??= (await client.documents.upload(form, Buffer.from(draft.pdfBase64, 'base64'))).id;
    const products: QualificationOptions['products'] = [
      { specification: 'BITSTREAML2', characteristics: { serviceOption: '300M/50M' } },
      { specification: 'ACCESS_TERMINAL' },
      { specification: 'CPE', characteristics: { modelCode: draft.modelCode } },
    ];
    const wanted = { operator, place, products, activation: clock.now() + 21 * DAY_MS };
    qualification ??= await client.qualifications.create(buildQualification(wanted));
    await sales.note(id, { documentId, qualification });

    const checked = (await mirror.get('document', documentId))?.lifecycleState;
    if (qualification.qualificationResult !== 'qualified' || checked === 'failed')
      return sales.note(id, { draft: undefined, outcome: checked === 'failed' ? 'form refused' : 'unqualified' });
    // Upkeep follows only what the mirror knows. If the upload's answer could not be stored, this read stores it.
    if (checked === undefined) await client.documents.get(documentId);
    if (checked !== 'completed') return;
    const details = { qualification, customer: draft.customer, documentIds: [documentId] };
    const request = buildNewLineOrder({ ...details, externalId: id, appointmentId: await book(place, id) });
    await client.orders.create(request, { once: true });
    await sales.note(id, { draft: undefined });
  }

  /** Books a new visit for an order whose installation has failed. The read shows whether that is done already. */
  async function resume(orderId: string): Promise<void> {
    const current = await client.orders.get(orderId);
    if (stateOf('productOrder', current).state !== 'pending.rtn') return;
    let visit = await client.appointments.get(String(current.orderItem[0]?.appointment?.id));
    // After a long outage, the visit that an earlier attempt booked may be over too.
    do visit = await client.appointments.get(await book(visit.place.id, `after ${visit.id}`, orderId));
    while (visit.status !== 'confirmed' || Date.parse(visit.validFor.startDateTime) <= clock.now());
    await client.orders.resume(orderId, { appointmentId: visit.id });
  }

  return { order, resume };
}
