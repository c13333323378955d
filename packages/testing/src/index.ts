export type { DriveOptions, Step } from './drive.ts';
export { createTestKit, type TestKit, type TestKitOptions } from './kit.ts';
export { pathsThrough, type Path } from './paths.ts';
export { storeConformance, type StoreCheck } from './store-conformance.ts';
