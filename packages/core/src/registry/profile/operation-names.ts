import type { siConcept } from '../../apis/appointment-si/concept.ts';
import type { tmfConcept } from '../../apis/appointment-tmf646/concept.ts';
import type { appointmentConcept } from '../../apis/appointment/concept.ts';
import type { MwdkOperation, MwdkOperationName, OperationNameIn } from '../concepts.ts';
import type { ProfileName } from './names.ts';

interface OperationNames {
  opl: MwdkOperationName;
  si: Exclude<MwdkOperationName, OperationNameIn<typeof appointmentConcept>> | OperationNameIn<typeof siConcept>;
  tmf646: OperationNameIn<typeof tmfConcept>;
}

type OperationsOf<C extends { operations: readonly unknown[] }> = C['operations'][number];

interface Operations {
  opl: MwdkOperation;
  si: Exclude<MwdkOperation, OperationsOf<typeof appointmentConcept>> | OperationsOf<typeof siConcept>;
  tmf646: OperationsOf<typeof tmfConcept>;
}

/** Each operation of a profile, with the types of its body and of the resource that it changes. */
export type OperationIn<Profile extends ProfileName> = Operations[Profile];

/** The name of an operation, such as `POST productOrder`: in the given profile, or else in any. */
export type OperationName<Profile extends ProfileName = ProfileName> = OperationNames[Profile];
