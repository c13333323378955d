// Apart from the profiles themselves, so that the command can list them without loading any.
export const PROFILE_NAMES = ['opl', 'si', 'tmf646'] as const;

/** Whose service is meant: Orange Polska's, S-I's, or one that follows TM Forum's own TMF646, release 16. */
export type ProfileName = (typeof PROFILE_NAMES)[number];
