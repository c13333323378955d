import { BUNDLE_LIMITS, bundleSize } from '../../scripts/bundle-size.js';
import { atMost, compare, size } from '../figures.js';
import { pathOf } from '../processes.js';

export const measure = () =>
  Promise.all(
    Object.entries(BUNDLE_LIMITS).map(async ([name, limit]) => {
      const gzipped = await bundleSize(name, pathOf('..'));
      const work = `a browser bundle of \`${name}\` alone, gzipped`;
      return compare(work, gzipped, 'its limit', limit, { unit: size, target: atMost(1) });
    }),
  );
