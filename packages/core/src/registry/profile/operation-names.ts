import type { tmfConcept } from '../../apis/appointment-tmf646/concept.ts';
import type { NameOf } from '../../base/rulebook/operation.ts';
import type { MwdkOperation } from '../concepts.ts';
import type { ProfileName } from './names.ts';

interface Operations {
  opl: MwdkOperation;
  // S-I's operations have other paths and rules, but the same names and types.
  si: MwdkOperation;
  tmf646: (typeof tmfConcept)['operations'][number];
}

/** Each operation of a profile, with the types of its body and of the resource that it changes. */
export type OperationIn<Profile extends ProfileName> = Operations[Profile];

type OperationNames = { [Profile in ProfileName]: NameOf<Operations[Profile]> };

/** The name of an operation, such as `POST productOrder`: in the given profile, or else in any. */
export type OperationName<Profile extends ProfileName = ProfileName> = OperationNames[Profile];
