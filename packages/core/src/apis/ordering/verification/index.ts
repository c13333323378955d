// Formal verification. The service reports only one code, so a cause is listed before its consequences: an unknown
// address (1012) before an unqualified result (1022), and a used visit (1001) before a collision (1009).
import {
  knownAddress,
  migratedAddress,
  oneQualifiedAddress,
  qualifiedAddress,
  serviceAddress,
  visitAtOrderAddress,
  visitAtQualifiedAddress,
} from './addresses.ts';
import { availableOffering, availableSpeed, outletInPlace, allowedDelivery } from './availability.ts';
import { dateInWindow, workingDay, workingHour } from './dates.ts';
import { documentVerification } from './documents.ts';
import { linkVerification } from './links.ts';
import { cpeForStb, simLimit, slaLimit, noCollision, oneCpe } from './products.ts';
import { knownQualification, qualifiedOffering, validQualification } from './qualifications.ts';
import { activeVisit, knownVisit, ownVisit, unusedVisit } from './visits.ts';

export const orderVerification = [
  // Everything that the order refers to exists, and belongs to this operator and order.
  knownAddress,
  knownQualification,
  knownVisit,
  unusedVisit,
  ownVisit,
  // All the addresses are the same.
  migratedAddress,
  oneQualifiedAddress,
  serviceAddress,
  qualifiedAddress,
  visitAtOrderAddress,
  visitAtQualifiedAddress,
  // The products are available at the address.
  availableSpeed,
  availableOffering,
  validQualification,
  qualifiedOffering,
  outletInPlace,
  // The work can be done at the requested time.
  activeVisit,
  dateInWindow,
  workingDay,
  workingHour,
  // The products fit on the link, and no other order is changing it.
  noCollision,
  oneCpe,
  cpeForStb,
  simLimit,
  slaLimit,
  ...documentVerification,
  allowedDelivery,
  ...linkVerification,
];
