// `@mwdk/core/openapi`: for the other workspaces only. It is not published.
export { describeApi } from '../openapi/description.ts';
export { driveRequest, givenRequests } from '../openapi/control-requests.ts';
export type { RequestExample } from '../openapi/examples/example.ts';
export { requestExamples } from '../openapi/examples/index.ts';
