import { toInstant, type Instant } from '../calendar/time.ts';
import { headerIn, type Envelope } from '../rulebook/situation.ts';
import { refusal } from '../wire/error.ts';
import { digest } from '../wire/etag.ts';
import { id } from '../wire/shape.ts';
import { operatorIn } from './endpoints.ts';
import type { Setting } from './setting.ts';

export const SENDER_HEADER = 'TMF_REQUEST_SENDER';

/** Who is calling. Whether that operator is active is for each API's rules to say. */
export function admit({ sender: named, headers }: Envelope, setting: Setting, now: Instant): string {
  const sender = named ?? headerIn(headers, SENDER_HEADER);
  if (sender === undefined)
    throw refusal('MissingHeader', `Send your UKE operator id in the ${SENDER_HEADER} header.`, SENDER_HEADER);
  if (!id.is(sender))
    throw refusal('InvalidHeader', `${SENDER_HEADER} must be an operator id of 1 to 50 characters.`, SENDER_HEADER);
  if (!operatorIn(setting, sender)?.tokens?.length) return sender;

  const authorization = headerIn(headers, 'Authorization');
  if (authorization === undefined) throw refusal('MissingCredentials', 'Send "Authorization: Bearer" with your token.');
  // Digests are compared, so that the time taken says nothing of a token.
  const sent = digest(/^Bearer +(.+)$/i.exec(authorization)?.[1] ?? '');
  const held = setting.world.operators.flatMap((operator) =>
    (operator.tokens ?? [])
      .filter(({ value }) => digest(value) === sent)
      .map((token) => ({ ...token, holder: operator.id })),
  );
  const token = held.find(({ holder }) => holder === sender);
  if (held.length === 0) throw refusal('InvalidCredentials', 'The bearer token is not known.');
  if (!token) throw refusal('Forbidden', `The token belongs to another operator than the one in ${SENDER_HEADER}.`);
  if (token.expires !== undefined && toInstant(token.expires) <= now)
    throw refusal('ExpiredCredentials', `The token expired at ${token.expires}.`);
  return sender;
}
