export type { BackOfficeEvent } from './engine/back-office.ts';
export { ControlError } from './engine/control-error.ts';
export type { SimulatorWarning } from './engine/warnings.ts';
export type { Fault } from './faults/fault.ts';
export type { ActiveFault } from './faults/faults.ts';
export type { SentNotification } from './delivery/sent-notification.ts';
export type { ApiAnswer, ApiRequest } from './requests/requests.ts';
export { createSimulator, type Simulator, type SimulatorOptions } from './simulator.ts';
export type { ClockMove } from './clock/timers.ts';
