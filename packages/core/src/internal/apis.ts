// `@mwdk/core/apis`: for the other workspaces only. It is not published.
export { REJECTION } from '../apis/activation/rules/index.ts';
export {
  deleteListener,
  getTmfAppointment,
  patchTmfAppointment,
  postListener,
  postTmfAppointment,
  searchFreeSlots,
} from '../apis/appointment-tmf646/operations.ts';
export { visitsIn } from '../apis/appointment/codecs.ts';
export { errors as appointmentErrors } from '../apis/appointment/errors.ts';
export {
  getAppointment,
  getSlotSearch,
  patchAppointment,
  postAppointment,
  postSlotSearch,
} from '../apis/appointment/operations.ts';
export { formatCsv } from '../apis/batch/csv.ts';
export { BROKEN_QUOTE, parseCsv } from '../apis/batch/parse-csv.ts';
export { getReport, getTask, postTask } from '../apis/batch/operations.ts';
export { cellFault, COLUMNS, describeFault, headerOf, TABLE_TYPES, type Column } from '../apis/batch/tables.ts';
export { CSV_TYPE, fileNameFor, TOO_MANY_ROWS } from '../apis/batch/wire-file.ts';
export { indexCatalog } from '../apis/catalog/catalog.ts';
export { catalogOf } from '../apis/catalog/from-resources.ts';
export { getOffering, getSpecification } from '../apis/catalog/operations.ts';
export { withOffset } from '../apis/document/days.ts';
export { getDocument, postDocument } from '../apis/document/operations.ts';
export { linksAt, relatedIds } from '../apis/inventory/codecs.ts';
export { productKind } from '../apis/inventory/kind.ts';
export { getProduct } from '../apis/inventory/operations.ts';
export { changePatch, cancelPatch, resumePatch, type Attachments } from '../apis/ordering/builders/patches.ts';
export { appointmentIdOf, ordersNaming, ordersWithVisit } from '../apis/ordering/codecs.ts';
export { orderCancelReason } from '../apis/ordering/dictionaries.ts';
export { orderKind } from '../apis/ordering/kind.ts';
export { getCancelTask, getOrder, patchOrder, postCancelTask, postOrder } from '../apis/ordering/operations.ts';
export { liveLines, specificationOf, stageOf } from '../apis/ordering/process.ts';
export { qualificationsAt } from '../apis/qualification/codecs.ts';
export { qualificationKind } from '../apis/qualification/kind.ts';
export { getQualification, postQualification } from '../apis/qualification/operations.ts';
export { getServiceTest, postServiceTest } from '../apis/service-test/operations.ts';
export { noteOf, slotOf, type NoteOptions } from '../apis/ticket/builders.ts';
export { productIdsOf } from '../apis/ticket/codecs.ts';
export { faultCancelReason } from '../apis/ticket/dictionaries/faults.ts';
export { CLASS_OF, LIFECYCLE_OF } from '../apis/ticket/ticket-types.ts';
export {
  getCancelAssist,
  getCancelFault,
  getTicket,
  patchTicket,
  postCancelAssist,
  postCancelFault,
  postTicket,
} from '../apis/ticket/operations.ts';
export { CALL_CUSTOMER, type WorkOrderPatch } from '../apis/work-order/codecs.ts';
export { NO_SHOW } from '../apis/work-order/dictionaries.ts';
export { forOrders, forTickets, type WorkOrderOperations } from '../apis/work-order/operations.ts';
export { buildings, type Building } from '../base/world/building.ts';
