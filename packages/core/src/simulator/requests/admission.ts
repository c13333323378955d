import { toInstant, type Instant } from '../../base/calendar/time.ts';
import { headerIn, type Envelope } from '../../base/rulebook/context.ts';
import type { Conventions } from '../../base/wire/conventions.ts';
import { refusal } from '../../base/wire/error.ts';
import { digest } from '../../base/wire/etag.ts';
import { id } from '../../base/wire/shape.ts';
import { operatorIn } from '../delivery/endpoints.ts';
import type { SimulatorConfig } from '../engine/config.ts';

/** The operator that a request comes from. */
function callerOf(
  { sender: named, headers }: Envelope,
  { world }: SimulatorConfig,
  header: string | undefined,
): string {
  if (header === undefined) {
    const [first] = world.operators;
    if (!first) throw refusal('Forbidden', "Requests are taken for the first operator's, and the world has none.");
    return first.id;
  }
  const sender = named ?? headerIn(headers, header);
  if (sender === undefined) {
    const advice = header.includes('_') ? ' nginx drops this header unless it has "underscores_in_headers on".' : '';
    throw refusal('MissingHeader', `Send your UKE operator id in the ${header} header.${advice}`, header);
  }
  if (!id.is(sender)) throw refusal('InvalidHeader', `${header} must be an operator id of 1 to 50 characters.`, header);
  return sender;
}

/** Returns the id of the calling operator. Each API's own rules check whether that operator is active. */
export function authenticate(
  request: Envelope,
  config: SimulatorConfig,
  now: Instant,
  conventions: Conventions,
): string {
  const { headers } = request;
  const { senderHeader, senderOptional } = conventions;
  if (senderOptional && (request.sender ?? headerIn(headers, senderHeader ?? '')) === undefined) return '';
  const sender = callerOf(request, config, senderHeader);
  if (!operatorIn(config, sender)?.tokens?.length) return sender;

  const authorization = headerIn(headers, 'Authorization');
  if (authorization === undefined) throw refusal('MissingCredentials', 'Send "Authorization: Bearer" with your token.');
  // Digests are compared, so that the time taken reveals nothing about a token.
  const sent = digest(/^Bearer +(.+)$/i.exec(authorization)?.[1] ?? '');
  const held = config.world.operators.flatMap((operator) =>
    (operator.tokens ?? [])
      .filter(({ value }) => digest(value) === sent)
      .map((token) => ({ ...token, holder: operator.id })),
  );
  const token = held.find(({ holder }) => holder === sender);
  if (held.length === 0) throw refusal('InvalidCredentials', 'The bearer token is not known.');
  if (!token)
    throw refusal(
      'Forbidden',
      `The token belongs to another operator than ${senderHeader ? `the one in ${senderHeader}` : 'the first'}.`,
    );
  if (token.expires !== undefined && toInstant(token.expires) <= now)
    throw refusal('ExpiredCredentials', `The token expired at ${token.expires}.`);
  return sender;
}
