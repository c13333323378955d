import type * as core from '@mwdk/core';
import * as shapes from '@mwdk/core/codecs';
import type { Shape } from '@mwdk/core/wire';
import * as t from 'io-ts';

/** The core calls each of these codecs "an object" in its hints. An io-ts reporter needs the name of the type instead. */
const named = <A>(name: string, { is, validate }: Shape<A>): t.Type<A> => new t.Type(name, is, validate, t.identity);

/**
 * Holds the io-ts codecs of requests and resources. They check only the shape, and return the value unchanged.
 * @example
 * const orders = t.array(codecs.order).decode([order]);
 */
export const codecs = {
  appointment: named<core.Appointment>('Appointment', shapes.appointmentCodec),
  appointmentPatch: named<core.AppointmentPatch>('AppointmentPatch', shapes.appointmentPatch),
  bookingRequest: named<core.BookingRequest>('BookingRequest', shapes.bookingRequest),
  cancelTask: named<core.CancelTask>('CancelTask', shapes.cancelTaskCodec),
  cancelTaskRequest: named<core.CancelTaskRequest>('CancelTaskRequest', shapes.cancelTaskRequest),
  document: named<core.WHDocument>('WHDocument', shapes.documentCodec),
  documentRequest: named<core.DocumentRequest>('DocumentRequest', shapes.documentRequest),
  order: named<core.Order>('Order', shapes.orderCodec),
  orderPatch: named<core.OrderPatch>('OrderPatch', shapes.orderPatch),
  orderRequest: named<core.OrderRequest>('OrderRequest', shapes.orderRequest),
  product: named<core.Product>('Product', shapes.productCodec),
  productOffering: named<core.ProductOffering>('ProductOffering', shapes.productOfferingCodec),
  productSpecification: named<core.ProductSpecification>('ProductSpecification', shapes.productSpecificationCodec),
  qualification: named<core.Qualification>('Qualification', shapes.qualificationCodec),
  qualificationRequest: named<core.QualificationRequest>('QualificationRequest', shapes.qualificationRequest),
  serviceOrderRequest: named<core.ServiceOrderRequest>('ServiceOrderRequest', shapes.serviceOrderRequest),
  serviceTest: named<core.ServiceTest>('ServiceTest', shapes.serviceTestCodec),
  serviceTestRequest: named<core.ServiceTestRequest>('ServiceTestRequest', shapes.serviceTestRequest),
  slotSearch: named<core.SlotSearch>('SlotSearch', shapes.slotSearchCodec),
  slotSearchRequest: named<core.SlotSearchRequest>('SlotSearchRequest', shapes.slotSearchRequest),
  ticket: named<core.Ticket>('Ticket', shapes.ticketCodec),
  ticketPatch: named<core.TicketPatch>('TicketPatch', shapes.ticketPatch),
  ticketRequest: named<core.TicketRequest>('TicketRequest', shapes.ticketRequest),
  tmfAppointment: named<core.TmfAppointment>('TmfAppointment', shapes.tmfAppointmentCodec),
  tmfAppointmentPatch: named<core.TmfAppointmentPatch>('TmfAppointmentPatch', shapes.tmfAppointmentPatch),
  tmfBookingRequest: named<core.TmfBookingRequest>('TmfBookingRequest', shapes.tmfBookingRequest),
  tmfSlotSearch: named<core.TmfSlotSearch>('TmfSlotSearch', shapes.freeSlotSearch),
  updateTableTask: named<core.UpdateTableTask>('UpdateTableTask', shapes.taskCodec),
  updateTableTaskRequest: named<core.UpdateTableTaskRequest>('UpdateTableTaskRequest', shapes.taskRequest),
  workOrder: named<core.WorkOrder>('WorkOrder', shapes.workOrderCodec),
} as const;
