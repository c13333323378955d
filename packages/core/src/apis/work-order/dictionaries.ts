// The status sheet. A status is a sentence for the customer, and the history has other sentences for some of them.
import type { Dictionary } from '../../base/wire/dictionary.ts';
import type { WorkOrderState } from './machine.ts';

export interface Wording {
  status: string;
  gloss: string;
  /** The sentence in the history, if it differs from `status`. With `false`, the history gets no entry. */
  history?: string | false;
}

export type Wordings = Readonly<Partial<Record<WorkOrderState, Wording>>>;

export const NO_SHOW = 'Technik nie pojawił się';
export const REASSIGNED = 'Przekazane do technika';
export const RESIGNATION = 'rezygnacja Klienta';

const SET_OFF = 'Technik wyruszył w drogę do lokalizacji Klienta';
const CALLING = {
  status: 'Technik próbuje się z Tobą skontaktować',
  gloss: 'The technician is trying to reach the customer',
};

const shared = {
  awaiting: { status: 'Oczekuje na przydzielenie technika', gloss: 'No technician is assigned yet' },
  late: {
    status: 'Technik się spóźni {#MINUT# minut}. Przepraszamy',
    history: 'Technik się spóźni {CZAS min.}',
    gloss: 'The technician will be late',
  },
  missed: { status: NO_SHOW, gloss: 'The operator reports that the technician did not come' },
  done: { status: 'Zrealizowane', history: 'Prace zakończone', gloss: 'The job is done' },
};

/** "Dostarczanie": the work for an order. */
export const deliveryWordings: Wordings = {
  ...shared,
  assigned: { status: 'Technik zajmuje się zamówieniem', gloss: 'A technician has the order' },
  enRoute: { status: 'Technik jest w drodze', history: SET_OFF, gloss: 'The technician is on the way' },
  calling: { ...CALLING, history: 'Technik podjął próbę kontaktu' },
  working: { status: 'Technik rozpoczął instalację', history: false, gloss: 'The installation has begun' },
  // The sheet lists this status only for tickets, but the examples show it for an order that the customer cancelled.
  finished: { status: 'Prace zakończone', gloss: 'The work ended without success' },
};

/** "Utrzymanie": the work for a ticket. */
export const maintenanceWordings: Wordings = {
  ...shared,
  assigned: { status: 'Technik zajmuje się zgłoszeniem', gloss: 'A technician has the ticket' },
  enRoute: {
    status: 'Technik jest w drodze - prace mogą odbywać się poza Twoim lokalem',
    history: SET_OFF,
    gloss: 'The technician is on the way, and may work outside the premises',
  },
  calling: { ...CALLING, history: 'Technik podjął próbę kontaktu [kanał: sms, telefon]' },
  left: { status: 'Prace w lokalu Klienta zakończone', gloss: "The work at the customer's premises is over" },
  finished: { status: 'Prace zakończone', history: 'Zakończone w lokalu Klienta', gloss: 'The work is over' },
};

/** Replaces the placeholder in braces with the number of minutes. */
export const withMinutes = (template: string, minutes: number): string =>
  template.replace(/\{(?:#MINUT#|CZAS)(.*?)\}/, `${minutes}$1`);

export const stateShownBy = (wordings: Wordings, status: string): WorkOrderState | undefined =>
  status.startsWith('Technik się spóźni')
    ? 'late'
    : (Object.keys(wordings) as WorkOrderState[]).find((state) => wordings[state]?.status === status);

export const statusDictionary = (wordings: Wordings): Dictionary =>
  Object.fromEntries(
    Object.entries(wordings).map(([state, { status, gloss }]) => [state, { description: status, gloss }]),
  );
