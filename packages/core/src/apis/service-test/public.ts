export { buildServiceTest, type ServiceTestOptions } from './builders.ts';
export type { ServiceTest, ServiceTestRequest, TestMeasure, TestSpecification } from './codecs.ts';
