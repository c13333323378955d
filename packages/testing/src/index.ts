export type { DriveOptions, Step } from '@mwdk/adapters-http/givens/drive.ts';
export { createTestKit, type TestKit, type TestKitOptions } from './kit.ts';
export { pathsThrough, type Path } from '@mwdk/adapters-http/givens/paths.ts';
export { storeConformance, type StoreCheck } from './store-conformance.ts';
