import { atMost, compare, size, under } from '../figures.js';
import { firstAnswerOf } from '../first-answer.js';
import { mockoon, mwdk, prism, wireMock } from '../servers.js';
import { inTurns, median } from '../timing.js';

const PEERS = { Prism: prism, 'Mockoon CLI': mockoon, WireMock: wireMock };

export async function measure() {
  const contenders = { mwdk: () => firstAnswerOf(mwdk) };
  const failures = {};
  // This is also the warm-up, which brings each one's files into the system's cache.
  await contenders.mwdk();
  for (const [name, start] of Object.entries(PEERS)) {
    await firstAnswerOf(start).then(
      () => (contenders[name] = () => firstAnswerOf(start)),
      (error) => (failures[name] = `did not run: ${error.message.split('\n')[0]}`),
    );
  }
  const results = await inTurns(contenders, { rounds: 5, warmUp: 0 });

  const figure = (work, field, peer, options) => {
    const of = (name) => median(results[name].map((result) => result[field]));
    return failures[peer]
      ? { work, against: peer, theirs: failures[peer] }
      : compare(work, of('mwdk'), peer, of(peer), options);
  };
  return [
    ...Object.keys(PEERS).map((peer) =>
      figure('start to first answer', 'millis', peer, { target: peer === 'Prism' ? atMost(0.25) : under(1) }),
    ),
    figure('memory after start', 'bytes', 'Prism', { unit: size, target: under(1) }),
  ];
}
