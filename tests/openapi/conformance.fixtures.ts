// Validates answers and notifications against the OpenAPI description, using only that description.
import addFormats from 'ajv-formats';
import Ajv from 'ajv/dist/2020.js';

const pointerTo = (path) =>
  path.map((key) => encodeURIComponent(String(key).replaceAll('~', '~0').replaceAll('/', '~1'))).join('/');

/** Each check returns its faults as sentences. */
export function createConformance(api) {
  const ajv = addFormats(new Ajv({ strict: false, code: { optimize: false }, inlineRefs: false })).addSchema(
    api,
    'api',
  );
  const faultsOf = (value, ...path) => {
    const check = ajv.getSchema(`api#/${pointerTo(path)}`);
    return check(value) ? [] : [ajv.errorsText(check.errors, { dataVar: 'body' })];
  };
  const templates = Object.keys(api.paths)
    .sort((a, b) => a.split('{').length - b.split('{').length)
    .map((template) => ({ template, pattern: new RegExp(`${template.replace(/\{\w+\}/g, '[^/]+')}$`) }));

  async function faultsIn(request, response, template) {
    const method = request.method.toLowerCase();
    const { responses } = api.paths[template][method];
    const status = response.status in responses || response.ok ? response.status : 'default';
    if (!responses[status]) return ['the status is not described'];
    const { content } = responses[status];
    const type = response.headers.get('content-type')?.split(';')[0];
    if (!content) return type ? ['a body is not described'] : [];
    // A file comes in the type that Accept names, and a selection of fields is not the whole resource.
    const asked = type && !type.endsWith('json') && request.headers.get('accept')?.includes(type);
    if (!content[type]) return asked ? [] : [`${type} is not described`];
    if (!type.endsWith('json') || (response.ok && new URL(request.url).searchParams.has('fields'))) return [];
    return faultsOf(await response.json(), 'paths', template, method, 'responses', status, 'content', type, 'schema');
  }

  return {
    faultsOf,
    /** A path that is not in the description, such as another spelling or the page's, has no faults. */
    async ofResponse(request, response) {
      const { pathname } = new URL(request.url);
      const { template } = templates.find(({ pattern }) => pattern.test(pathname)) ?? {};
      if (!api.paths[template]?.[request.method.toLowerCase()]) return [];
      // The 502 that stands for a dropped connection is not an answer of the API.
      if (response.status === 502 && response.body === null) return [];
      const faults = await faultsIn(request, response.clone(), template);
      return faults.map((fault) => `${request.method} ${template} ${response.status}: ${fault}`);
    },
    ofNotification(body) {
      const faults = api.webhooks[body.eventType]
        ? faultsOf(body, 'webhooks', body.eventType, 'post', 'requestBody', 'content', 'application/json', 'schema')
        : ['no webhook describes it'];
      return faults.map((fault) => `${body.eventType}: ${fault}`);
    },
  };
}
