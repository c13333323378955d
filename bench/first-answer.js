import { FLAT, slotSearchAt } from './requests.js';
import { residentBytes, withServer } from './servers.js';
import { connectTo } from './traffic.js';

/** From spawning a server to its answer to a slot search, which needs the world, the rules and the holidays. */
export const firstAnswerOf = (start) =>
  withServer(start, async (server) => {
    await connectTo(server).post('searchTimeSlot', slotSearchAt(FLAT));
    return { millis: performance.now() - server.startedAt, bytes: residentBytes(server) };
  });
