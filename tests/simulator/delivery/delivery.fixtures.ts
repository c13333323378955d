import { createHttpSender } from 'mwdk/http';
import { createTestKit } from 'mwdk/testing';

export const ok = () => new Response('{}');
export const refused = () =>
  Promise.reject(new TypeError('fetch failed', { cause: Object.assign(new Error('x'), { code: 'ECONNREFUSED' }) }));

/** A kit whose posts reach `answer(body, operator)` with no socket. `posts` has each as it arrived. */
export async function kitWith(answer, { timeoutMs = 40_000, patienceMs = 20_000, ...options } = {}) {
  const posts = [];
  const fetch = async (url, init) => {
    const post = { operator: url.split('/').pop(), headers: init.headers, body: JSON.parse(init.body) };
    posts.push(post);
    return answer(post.body, post.operator);
  };
  const sender = createHttpSender({ fetch, timeoutMs, patienceMs });
  const kit = createTestKit({ ...options, sender });
  for (const id of ['4', '7']) await kit.simulator.setEndpoints(id, { notificationUrl: `http://operator.test/${id}` });
  return { ...kit, posts, sender };
}

export const orderIn = (body) => body.event.whProductOrderV2;
export const statesIn = (posts) =>
  posts
    .filter(({ body }) => body.eventType === 'ProductOrderStateChangeNotification')
    .map(({ body }) => orderIn(body).state);
