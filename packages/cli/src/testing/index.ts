export { createTestKit, type TestKit, type TestKitOptions } from './kit.ts';
export { storeConformance, type StoreCheck } from './store-conformance.ts';
