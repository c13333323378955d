import { quote } from '../../base/wire/json.ts';
import { mergePatch } from '../../base/wire/merge-patch.ts';
import { httpUrl, orNull, struct, type TypeOf } from '../../base/wire/shape.ts';
import { operators, type Operator } from '../../base/world/operator.ts';
import type { SimulatorConfig } from '../engine/config.ts';
import { ControlError, controlInput } from '../engine/control-error.ts';
import type { Work } from '../engine/work.ts';

/** The URLs at which the simulator calls an operator. */
export type Endpoints = Pick<Operator, 'notificationUrl' | 'activatorUrl'>;

export const endpointsChange = struct({}, { notificationUrl: orNull(httpUrl), activatorUrl: orNull(httpUrl) });
/** Null removes a URL. */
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

export async function changeEndpoints(work: Work, operator: string, change: EndpointsChange): Promise<Endpoints> {
  if (!operatorIn(work.config, operator)) throw new ControlError(404, `The world has no operator ${quote(operator)}.`);
  controlInput(endpointsChange, change, 'operator settings');
  await work.transaction.lock(`${ENDPOINTS}#${operator}`);
  const endpoints = mergePatch(await endpointsOf(work, operator), change) as Endpoints;
  await work.transaction.put(ENDPOINTS, operator, endpoints);
  return endpoints;
}
