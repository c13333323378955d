import { quote } from '../../base/wire/json.ts';
import { mergePatch } from '../../base/wire/merge-patch.ts';
import { httpUrl, orNull, struct, type TypeOf } from '../../base/wire/shape.ts';
import { HIDDEN_PASSWORD, hidePassword } from '../../base/wire/url.ts';
import { operators, type Operator } from '../../base/world/operator.ts';
import type { SimulatorConfig } from '../engine/config.ts';
import { ControlError, controlInput } from '../engine/control-error.ts';
import type { Work } from '../engine/work.ts';

/** The URLs at which the simulator calls an operator. */
export type Endpoints = Pick<Operator, 'notificationUrl' | 'activatorUrl'>;

export const endpointsChange = struct({}, { notificationUrl: orNull(httpUrl), activatorUrl: orNull(httpUrl) });
/** The URLs to set for an operator. Null removes a URL. */
export type EndpointsChange = TypeOf<typeof endpointsChange>;

const ENDPOINTS = 'endpoints';

export const operatorIn = (config: SimulatorConfig, id: string) =>
  config.worldFacts({ table: operators, id })?.[0] as Operator | undefined;

export async function endpointsOf(work: Work, operator: string): Promise<Endpoints> {
  const { notificationUrl, activatorUrl } = operatorIn(work.config, operator) ?? {};
  return (
    ((await work.transaction.get(ENDPOINTS, operator)) as Endpoints | undefined) ?? { notificationUrl, activatorUrl }
  );
}

const URL_FIELDS = ['notificationUrl', 'activatorUrl'] as const;

/** Returns a copy that is safe to show. */
export function withoutPasswords<Holder extends Endpoints>(holder: Holder): Holder {
  const hidden = URL_FIELDS.flatMap((field) => (holder[field] ? [[field, hidePassword(holder[field])]] : []));
  return { ...holder, ...Object.fromEntries(hidden) };
}

/** A URL that was shown with `***` may be sent back. It keeps the stored password, but never takes it to another server. */
function withStoredPassword(given: string, stored = given): string {
  const [url, before] = [new URL(given), new URL(stored)];
  if ((url.password || url.username) !== HIDDEN_PASSWORD) return given;
  const shown = new URL(hidePassword(stored));
  const isSame = (['origin', 'username', 'password'] as const).every((part) => url[part] === shown[part]);
  if (!isSame || before.href === shown.href)
    throw new ControlError(
      400,
      `Type the password in place of ${HIDDEN_PASSWORD}: none is stored for this server and user.`,
    );
  return Object.assign(url, { username: before.username, password: before.password }).href;
}

export async function changeEndpoints(work: Work, operator: string, change: EndpointsChange): Promise<Endpoints> {
  if (!operatorIn(work.config, operator)) throw new ControlError(404, `The world has no operator ${quote(operator)}.`);
  controlInput(endpointsChange, change, 'operator settings');
  await work.transaction.lock(`${ENDPOINTS}#${operator}`);
  const stored = await endpointsOf(work, operator);
  const completed = URL_FIELDS.flatMap((field) =>
    change[field] ? [[field, withStoredPassword(change[field], stored[field])]] : [],
  );
  const endpoints = mergePatch(stored, { ...change, ...Object.fromEntries(completed) }) as Endpoints;
  await work.transaction.put(ENDPOINTS, operator, endpoints);
  return withoutPasswords(endpoints);
}
