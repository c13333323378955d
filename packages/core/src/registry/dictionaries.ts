// The code lists of all APIs. They are no part of a concept, so that `validate` imports only those that its rules read.
import { serviceOrderState } from '../apis/activation/dictionaries.ts';
import { replanReason } from '../apis/appointment/dictionaries.ts';
import { batchRejection, batchRowFault } from '../apis/batch/dictionaries.ts';
import { documentType } from '../apis/document/dictionaries.ts';
import {
  additionalCategory,
  cancelOrderExitCode,
  deactivationType,
  orderCancelReason,
  orderRejection,
  registrationState,
  technicalFailure,
} from '../apis/ordering/dictionaries.ts';
import { serviceTestFailure } from '../apis/service-test/dictionaries.ts';
import * as ofTickets from '../apis/ticket/dictionaries/index.ts';
import { deliveryWordings, maintenanceWordings, statusDictionary } from '../apis/work-order/dictionaries.ts';
import type { Dictionary } from '../base/wire/dictionary.ts';

const ofOrders = {
  orderRejection,
  technicalFailure,
  orderCancelReason,
  registrationState,
  cancelOrderExitCode,
  deactivationType,
  additionalCategory,
};

/**
 * Holds every code list of the specification, with its Polish texts and English glosses.
 * @example
 * dictionaries.massFaultSymptom['20001'].gloss; // 'Services are down'
 */
export const dictionaries = {
  replanReason,
  ...ofOrders,
  documentType,
  ...ofTickets,
  serviceTestFailure,
  workOrderStatus: statusDictionary(deliveryWordings),
  ticketWorkOrderStatus: statusDictionary(maintenanceWordings),
  batchRejection,
  batchRowFault,
  serviceOrderState,
};

/** The lists in which the code of an `additionalState` may stand, for each kind of resource that has one. */
export const additionalStateCodes: Readonly<Partial<Record<string, readonly Dictionary[]>>> = {
  productOrder: Object.values(ofOrders),
  troubleTicket: Object.values(ofTickets),
  serviceTest: [serviceTestFailure],
};
