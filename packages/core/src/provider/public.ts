export type { BackOfficeEvent } from './back-office.ts';
export { ControlError } from './control-error.ts';
export type { Fault } from './fault.ts';
export type { ActiveFault } from './faults.ts';
export type { SentNotification } from './sent-notification.ts';
export type { ApiAnswer, ApiRequest } from './requests.ts';
export { createSimulator, type Simulator, type SimulatorOptions } from './simulator.ts';
export type { ClockMove } from './timers.ts';
