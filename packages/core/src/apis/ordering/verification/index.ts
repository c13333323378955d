// Formal verification. The service sends one code, so a cause stands before whatever merely follows from it:
// an unknown address (1012) before its unqualified qualification (1022), a used visit (1001) before the collision (1009).
import {
  knownAddress,
  migratedAddress,
  oneQualifiedAddress,
  qualifiedAddress,
  serviceAddress,
  visitAtOrderAddress,
  visitAtQualifiedAddress,
} from './addresses.ts';
import { availableOffering, availableSpeed, outletInPlace, fittingDelivery } from './availability.ts';
import { dateInWindow, workingDay, workingHour } from './dates.ts';
import { documentVerification } from './documents.ts';
import { cpeForStb, fewSims, fewSlaServices, noCollision, oneCpe } from './products.ts';
import { knownQualification, qualifiedOffering, validQualification } from './qualifications.ts';
import { activeVisit, knownVisit, ownVisit, unusedVisit } from './visits.ts';

export const orderVerification = [
  // What the order refers to exists, and is its own.
  knownAddress,
  knownQualification,
  knownVisit,
  unusedVisit,
  ownVisit,
  // It is all at one address.
  migratedAddress,
  oneQualifiedAddress,
  serviceAddress,
  qualifiedAddress,
  visitAtOrderAddress,
  visitAtQualifiedAddress,
  // The address can have it.
  availableSpeed,
  availableOffering,
  validQualification,
  qualifiedOffering,
  outletInPlace,
  // It can be done then.
  activeVisit,
  dateInWindow,
  workingDay,
  workingHour,
  // The link can take it.
  noCollision,
  oneCpe,
  cpeForStb,
  fewSims,
  fewSlaServices,
  ...documentVerification,
  fittingDelivery,
];
