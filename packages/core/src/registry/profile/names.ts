// Apart from the profiles themselves, so that the command can list them without loading any.
export const PROFILE_NAMES = ['opl', 'si', 'tmf646'] as const;

/**
 * The name of a profile: `opl` for Orange Polska, `si` for S-I, or `tmf646` for a service that follows TM Forum's own
 * TMF646, release 16.
 */
export type ProfileName = (typeof PROFILE_NAMES)[number];
