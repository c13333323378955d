// `@mwdk/core/codecs`: for the other workspaces only. It is not published.
export {
  freeSlotSearch,
  tmfAppointmentCodec,
  tmfAppointmentPatch,
  tmfBookingRequest,
} from '../apis/appointment-tmf646/codecs.ts';
export {
  appointmentCodec,
  appointmentPatch,
  bookingRequest,
  slotSearchCodec,
  slotSearchRequest,
} from '../apis/appointment/codecs.ts';
export { serviceOrderRequest } from '../apis/activation/codecs.ts';
export { taskCodec, taskRequest } from '../apis/batch/codecs.ts';
export { productOfferingCodec, productSpecificationCodec } from '../apis/catalog/codecs.ts';
export { documentCodec, documentRequest } from '../apis/document/codecs.ts';
export { productCodec } from '../apis/inventory/codecs.ts';
export { cancelTaskCodec, cancelTaskRequest, orderCodec, orderPatch, orderRequest } from '../apis/ordering/codecs.ts';
export { qualificationCodec, qualificationRequest } from '../apis/qualification/codecs.ts';
export { serviceTestCodec, serviceTestRequest } from '../apis/service-test/codecs.ts';
export { ticketCodec, ticketPatch } from '../apis/ticket/codecs.ts';
export { ticketRequest } from '../apis/ticket/requests.ts';
export { workOrderCodec } from '../apis/work-order/codecs.ts';
