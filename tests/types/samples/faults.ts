import type { ActiveFault, Fault, Simulator } from 'mwdk';

declare const faults: Simulator['faults'];

await faults.add({ operation: 'POST productOrder', status: 500, code: 1, times: 3 });
await faults.add({ type: 'latency', ms: [10, 20] });
await faults.add({ type: 'delay', eventType: 'ProductOrderStateChangeNotification', resource: 'productOrder' });
await faults.add({ type: 'repeat', eventType: 'DocumentCreationNotification' });

// @ts-expect-error The operation is misspelt.
await faults.add({ operation: 'POST productOrdr', code: 1 });
// @ts-expect-error The operation is misspelt.
await faults.add({ type: 'drop', operation: 'GET produkt' });
// @ts-expect-error The notification is misspelt.
await faults.add({ type: 'delay', eventType: 'ProductOrderStateChange' });
// @ts-expect-error The resource is misspelt.
await faults.add({ type: 'reorder', resource: 'order' });
// @ts-expect-error The type is misspelt.
await faults.add({ type: 'dropp' });

// Names that are known only at run time compile.
declare const name: string;
declare const optional: string | undefined;
declare const fault: Fault;
declare const active: ActiveFault;
await faults.add(fault);
await faults.add(active);
await faults.add({ ...fault, times: 'always' });
await faults.add({ operation: name, code: 1 });
await faults.add({ type: 'delay', eventType: name, resource: optional });
export const drop = <Name extends string>(operation: Name) => faults.add({ type: 'drop', operation });

// They may be wrapped or mocked.
declare const plainAdd: (fault: Fault) => Promise<ActiveFault>;
export const wrappers: Simulator['faults'][] = [
  { ...faults, add: plainAdd },
  { ...faults, add: (each) => faults.add(each) },
  { ...faults, add: (each) => plainAdd(each) },
];
export const unwrapped: typeof plainAdd = faults.add;
await Promise.all([fault].map(faults.add));
