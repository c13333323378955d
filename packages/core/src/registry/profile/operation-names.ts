import type { siConcept } from '../../apis/appointment-si/concept.ts';
import type { tmfConcept } from '../../apis/appointment-tmf646/concept.ts';
import type { appointmentConcept } from '../../apis/appointment/concept.ts';
import type { MwdkOperationName, OperationNameIn } from '../concepts.ts';
import type { ProfileName } from './names.ts';

interface OperationNames {
  opl: MwdkOperationName;
  si: Exclude<MwdkOperationName, OperationNameIn<typeof appointmentConcept>> | OperationNameIn<typeof siConcept>;
  tmf646: OperationNameIn<typeof tmfConcept>;
}

/** The name of an operation, such as `POST productOrder`: in the given profile, or else in any. */
export type OperationName<Profile extends ProfileName = ProfileName> = OperationNames[Profile];
