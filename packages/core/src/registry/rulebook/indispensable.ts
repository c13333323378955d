// The rules that `policy.rules` cannot relax, because the simulator could not carry out a request that breaks them.

/** The reason for each rule, by its id. It follows the words "without it". */
export const INDISPENSABLE: Readonly<Record<string, string>> = {};
