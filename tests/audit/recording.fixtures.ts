// A simulator whose traffic is kept as exchanges. Nothing leaves this process.
import { encodeMultipart } from '../../packages/adapters-http/src/content/multipart.ts';
import { createAudit } from 'mwdk';
import { ACTIVATOR, createStage } from '../fuzz/stage.fixtures.ts';
import { flat, orderLine } from '../journey.fixtures.ts';
import { ticketRequest } from '../apis/ticket/tickets.fixtures.ts';

/** The recorder's clock has nothing to do with simulated time. */
const RECORDED_FROM = Date.parse('2031-05-05T10:00:00Z');

/** `answer` plays the operator's listener and activator: it takes a post, and returns `{ status, body }`. */
export async function createRecordedStage({ answer = undefined, ...options } = {}) {
  const exchanges = [];
  function begin(request) {
    const entry = exchanges.length + 1;
    exchanges.push({ entry, startedAt: RECORDED_FROM + entry * 10, durationMs: 5, ...request });
    return exchanges.at(-1);
  }

  async function post(message) {
    const { url, headers, body } = message;
    const exchange = begin({ method: 'POST', url, requestHeaders: headers, requestBody: JSON.stringify(body) });
    const given = (await answer?.(message)) ?? { status: url.startsWith(ACTIVATOR) ? 202 : 200 };
    Object.assign(exchange, { status: given.status, responseBody: JSON.stringify(given.body) ?? '' });
    return given;
  }
  const stage = await createStage({ sender: { post }, ...options });

  const { fetch } = stage;
  let latest;
  // A random step may spoil a request after it has been read. The recording must hold what the rules saw.
  stage.layers.push((request, next) => {
    if (request.body === undefined) return next(request);
    const json = JSON.stringify(request.body);
    const parts = request.file && encodeMultipart(request.body, request.file);
    latest.requestBody = parts ? parts.body : json;
    if (parts) latest.requestHeaders['content-type'] = parts.contentType;
    return next({ ...request, body: JSON.parse(json) });
  });
  stage.fetch = async (url, init = {}) => {
    const requestHeaders = Object.fromEntries(new Headers(init.headers));
    const exchange = begin({ method: init.method ?? 'GET', url: String(url), requestHeaders, requestBody: init.body });
    latest = exchange;
    const response = await fetch(url, init);
    const responseBody = new Uint8Array(await response.clone().arrayBuffer());
    Object.assign(exchange, {
      status: response.status,
      responseHeaders: Object.fromEntries(response.headers),
      responseBody,
    });
    return response;
  };
  return Object.assign(stage, { exchanges, client: stage.clientFor('4') });
}

export function audit(exchanges, options = undefined) {
  const running = createAudit(options);
  for (const exchange of exchanges) running.add(exchange);
  return running.finish();
}

export const keysOf = ({ findings }, about = undefined) =>
  findings.filter((finding) => finding.about === (about ?? finding.about)).map(({ key }) => key);

export const jsonOf = (body) => JSON.parse(typeof body === 'string' ? body : new TextDecoder().decode(body));

export const wait = (stage, by) => stage.control('clock', { by });

/** Sends back-office events, a few seconds apart. */
export async function act(stage, resource, id, ...types) {
  for (const type of types) {
    await wait(stage, 'PT5S');
    const fields = { technicalFailure: { code: '2013' }, requestEstimate: { cost: '900 PLN' } }[type];
    const { status, body } = await stage.control('events', { resource, id, type, ...fields });
    if (status !== 200) throw new Error(body.message);
  }
}

/** Orders a line in a flat of its own, sends the events, and returns the order's id. */
export async function orderIn(stage, ...events) {
  const { id } = await orderLine(stage, { place: flat(stage.all('productOrder').length + 1) });
  await act(stage, 'productOrder', id, ...events);
  return id;
}

/** Installs a line, and returns the id of a fault on it that is in progress. */
export async function openFault(stage) {
  await orderIn(stage, 'verify', 'complete');
  const service = stage.all('product').findLast(({ body }) => body.productSpecification.id === 'BITSTREAML2');
  const { id } = await stage.client.tickets.open(
    ticketRequest('fault', { products: [service.id], noticed: stage.now }),
  );
  await act(stage, 'troubleTicket', id, 'capture', 'verify');
  return id;
}
