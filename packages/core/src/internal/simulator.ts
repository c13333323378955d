// `@mwdk/core/simulator`: for the other workspaces only. It is not published.
export { TOP_SPEED } from '../simulator/clock/stored-time.ts';
export { catchUp } from '../simulator/clock/timers.ts';
export { endpointsOf } from '../simulator/delivery/endpoints.ts';
export { listOutbox } from '../simulator/delivery/outbox.ts';
export { OUTBOX } from '../simulator/delivery/sent-notification.ts';
export { eventHandlerFor } from '../simulator/engine/back-office.ts';
export type { SimulatorConfig } from '../simulator/engine/config.ts';
export { controlInput } from '../simulator/engine/control-error.ts';
export { judge } from '../simulator/engine/decide.ts';
export { EVERY, ownedBy, TIMERS, type TimerRecord } from '../simulator/engine/records.ts';
export { storedWorldIn } from '../simulator/engine/stored-world.ts';
export type { Work } from '../simulator/engine/work.ts';
export { faultCodecs, type FaultType } from '../simulator/faults/fault.ts';
export type { Exchange, PageCall, SimulatorPage } from '../simulator/requests/page-port.ts';
export { refuseIfAny } from '../simulator/requests/requests.ts';
export { internalsOf, type SimulatorInternals } from '../simulator/simulator.ts';
