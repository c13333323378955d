// The rules that `policy.rules` cannot relax, because a request that breaks them could not be carried out.

const AGAINST_LIFECYCLE = 'a request could ask for a move that the lifecycle lacks';
const FOREIGN_TICKET = "a task could cancel another operator's ticket, or one that is being cancelled";

/** The reason for each rule, by its id. It follows the words "without it". */
export const INDISPENSABLE: Readonly<Record<string, string>> = {
  AppointmentActive: AGAINST_LIFECYCLE,
  DeviceAction: 'a request to remove a device could activate it',
  DeviceIsDescribed: 'a device could have no serial number',
  OrderAwaitsNoAnswer: AGAINST_LIFECYCLE,
  ResourceWithinLimits: 'a resource could grow without limit',
  TmfAppointmentExists: 'a search could be for an appointment that does not exist',
  TmfLifecycle: AGAINST_LIFECYCLE,
  TmfPatchableFields: "a patch could remove an appointment's address",
  ValidateAssistCaseExists: AGAINST_LIFECYCLE,
  ValidateAttachmentNr: 'a document could have no attachment to hold its file',
  ValidateCancelledAssistExists: FOREIGN_TICKET,
  ValidateCancelledFaultExists: FOREIGN_TICKET,
  ValidateDocumentExists: 'a request could read a document that does not exist',
  ValidateDocumentOwner: "a request could read another operator's document",
  ValidateDocumentSpecConsistency: 'a document could have no specification to check its file against',
  ValidateFTTHORDExists2: AGAINST_LIFECYCLE,
  ValidateProductOrderState: AGAINST_LIFECYCLE,
  WorkOrderIsOpen: AGAINST_LIFECYCLE,
};
