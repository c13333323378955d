// A figure is one row of the results: { work, ours, against, theirs, ratio, target, met }.

const round = (value) => Number(value.toPrecision(3)).toLocaleString('en-US');

const time = (millis) =>
  millis < 1 ? `${round(millis * 1000)} µs` : millis < 1000 ? `${round(millis)} ms` : `${round(millis / 1000)} s`;
export const size = (bytes) => (bytes < 1e6 ? `${round(bytes / 1e3)} kB` : `${round(bytes / 1e6)} MB`);
export const rate = (perSecond) => `${round(perSecond)}/s`;

export const atMost = (bound) => ({ text: `at most ${bound}×`, holds: (ratio) => ratio <= bound });
export const under = (bound) => ({ text: `under ${bound}×`, holds: (ratio) => ratio < bound });
export const atLeast = (bound) => ({ text: `at least ${bound}×`, holds: (ratio) => ratio >= bound });

/** The ratio is ours to theirs; with `asFast`, of two times, it is theirs to ours. */
export function compare(work, ours, against, theirs, { unit = time, asFast = false, target } = {}) {
  const ratio = asFast ? theirs / ours : ours / theirs;
  return {
    work,
    ours: unit(ours),
    against,
    theirs: unit(theirs),
    ratio: `${round(ratio)}×${asFast ? ' as fast' : ''}`,
    target: target?.text,
    met: target?.holds(ratio),
  };
}

const COLUMNS = { work: 'work', ours: 'mwdk', against: 'against', theirs: 'its figure', ratio: 'ratio' };
const line = (cells) => `| ${cells.join(' | ')} |`;

export const HEADING = [line([...Object.values(COLUMNS), 'target']), line(Array(6).fill('---'))].join('\n');

export const rowOf = ({ target, met, ...figure }) =>
  line([
    ...Object.keys(COLUMNS).map((column) => figure[column] ?? ''),
    target ? `${target}: ${met ? 'met' : '**missed**'}` : '',
  ]);
