/** Every rule's passing and failing cases: requests that reach each rule, of every operation and profile. */
export const cases = Object.values(
  import.meta.glob('../../packages/core/src/**/*.cases.ts', { eager: true, import: 'default' }),
).flat();
