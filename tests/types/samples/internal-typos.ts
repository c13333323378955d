// Inside the project, each kind of name is a literal type. Every wrong line follows a right one.
import { profileNamed } from '@mwdk/core/registry';
import { orderKind } from '@mwdk/core/src/apis/ordering/kind.ts';
import type { Line } from '@mwdk/core/src/apis/ordering/lines.ts';
import { withFailure } from '@mwdk/core/src/apis/ordering/simulator/additional-state.ts';
import type { StoredOrder } from '@mwdk/core/src/apis/ordering/stored.ts';
import { defineLifecycle } from '@mwdk/core/src/base/lifecycle/lifecycle.ts';
import { binder, type Rule } from '@mwdk/core/src/base/rulebook/rule.ts';
import { coded } from '@mwdk/core/src/base/wire/dictionary.ts';
import { onEvent } from '@mwdk/core/src/simulator/engine/service.ts';
import type { Work } from '@mwdk/core/src/simulator/engine/work.ts';
import { dictionaries } from 'mwdk';

declare const work: Work;
declare const order: StoredOrder;

export const waits = order.state === 'pending.rtn';
// @ts-expect-error A misspelt state.
export const neverWaits = order.state === 'pending.rnt';

await work.step(orderKind, order, 'verify');
// @ts-expect-error An event that is sent.
await work.step(orderKind, order, 'verfy');

onEvent(orderKind, 'complete', async () => {});
// @ts-expect-error An event that is handled.
onEvent(orderKind, 'complet', async () => {});

defineLifecycle('door', '', { open: { close: { to: 'closed', by: 'provider', description: '' } }, closed: {} });
// @ts-expect-error A chart's target.
defineLifecycle('door', '', { open: { close: { to: 'closd', by: 'provider', description: '' } }, closed: {} });

profileNamed().operation('POST productOrder');
// @ts-expect-error An operation.
profileNamed().operation('POST productOrdr');

withFailure(order.body, '2003');
// @ts-expect-error A dictionary code.
withFailure(order.body, '2903');

coded(dictionaries.faultExit, '12001');
// @ts-expect-error A code of another dictionary.
coded(dictionaries.faultExit, '13001');

declare const line: Line;
declare const rule: Rule;

export const isDevice = line.productType === 'DEVICE';
// @ts-expect-error A product type that is compared.
export const isNoDevice = line.productType === 'DEVISE';

binder().onItem(rule, () => undefined, { productTypes: ['EQUIPMENT'] });
// @ts-expect-error A product type in a rule's binding.
binder().onItem(rule, () => undefined, { productTypes: ['EQUIPEMENT'] });
