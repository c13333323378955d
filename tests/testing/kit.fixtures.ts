import { createMirror } from 'mwdk';
import { createListener } from 'mwdk/http';
import { createMemoryStore } from 'mwdk/memory';
import { createTestKit } from 'mwdk/testing';

/** A kit with a backend. `posted` has each body as it came, and `problems` what the listener reported. */
export function withBackend({ on = {}, ...options } = {}) {
  const [posted, problems] = [[], []];
  const mirror = createMirror({ store: createMemoryStore(), operator: '4' });
  const listener = createListener({ mirror, on, onProblem: (problem) => problems.push(problem) });
  async function fetch(request) {
    posted.push(await request.clone().json());
    return listener.fetch(request);
  }
  return { ...createTestKit({ listener: { fetch }, mirror, ...options }), mirror, posted, problems };
}

export const ORDER_MACHINES = {
  newLine: 'productOrder',
  migration: 'migrationOrder',
  modification: 'modificationOrder',
  disconnection: 'disconnectionOrder',
  assist: 'assistOrder',
};

export const TICKET_MACHINES = {
  fault: 'faultTicket',
  massFault: 'massFaultTicket',
  complaint: 'complaintTicket',
  financialComplaint: 'financialComplaintTicket',
  technicalAssist: 'assistTicket',
  oiMassFault: 'oiMassFaultTicket',
  plannedWork: 'plannedWorkTicket',
};
