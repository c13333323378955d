// Every network owner whose dialect is known.
import { siConcept } from '../../apis/appointment-si/concept.ts';
import { siConventions } from '../../apis/appointment-si/conventions.ts';
import { tmfConcept } from '../../apis/appointment-tmf646/concept.ts';
import { tmfConventions } from '../../apis/appointment-tmf646/conventions.ts';
import { hubKind } from '../../apis/appointment-tmf646/kind.ts';
import { looksLikeTmf } from '../../apis/appointment-tmf646/operations.ts';
import { appointmentConcept } from '../../apis/appointment/concept.ts';
import { matchScoreFor } from '../../apis/appointment/match-score.ts';
import { mwdkConventions } from '../../base/wire/conventions.ts';
import { quote } from '../../base/wire/json.ts';
import { concepts } from '../concepts.ts';
import { PROFILE_NAMES, type ProfileName } from './names.ts';
import { borrowed, defineProfile, type Profile } from './profile.ts';

// The text sets no window. How far ahead a calendar reaches is assumed.
const anyDay = { minWorkingDays: 0, maxCalendarDays: 371 };

export const profiles: Record<ProfileName, Profile> = {
  opl: defineProfile({
    name: 'opl',
    info: { title: 'MWDK', version: '2.13', subject: "Orange Polska's wholesale fibre APIs" },
    dialect: appointmentConcept,
    concepts,
    conventions: mwdkConventions,
    matchScore: matchScoreFor('byId'),
  }),
  si: defineProfile({
    name: 'si',
    info: { title: 'S-I', version: '1', subject: "S-I's appointment API, and the other APIs assumed to be MWDK's" },
    dialect: siConcept,
    concepts: concepts.map((concept) => (concept === appointmentConcept ? siConcept : borrowed(concept))),
    conventions: siConventions,
    matchScore: matchScoreFor('future'),
  }),
  tmf646: defineProfile({
    name: 'tmf646',
    info: { title: 'TMF646 Appointment', version: '16.0.1', subject: "TM Forum's appointment API" },
    dialect: tmfConcept,
    concepts: [tmfConcept],
    conventions: tmfConventions,
    policy: { calendar: { booking: anyDay, moving: anyDay } },
    hub: hubKind,
    matchScore: (body) => (looksLikeTmf(body) ? 1 : 0),
  }),
};

/** @throws TypeError for a name that is no profile's. */
export function profileNamed(name: ProfileName = 'opl'): Profile {
  if (!PROFILE_NAMES.includes(name))
    throw new TypeError(`There is no profile ${quote(name)}. Use one of: ${PROFILE_NAMES.join(', ')}.`);
  return profiles[name];
}

/** Returns a sentence, with a leading space, that names the other profiles that fit. It is empty if none does. */
export function suggestProfile(present: Profile, fits: (other: Profile) => boolean): string {
  const names = Object.values(profiles).flatMap((other) => (other !== present && fits(other) ? `"${other.name}"` : []));
  return names.length === 0 ? '' : ` This looks meant for the profile ${names.join(' or ')}, not "${present.name}".`;
}
