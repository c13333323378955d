import { notificationsOf } from '@mwdk/core/src/base/lifecycle/resource.ts';
import { findKind, kindsStoredAs } from '@mwdk/core/src/mirror/kinds.ts';
import { EVENT_TYPES } from '@mwdk/core/src/registry/events.ts';
import { profiles } from '@mwdk/core/src/registry/profile/profiles.ts';
import { expect, test } from 'vitest';

test.each(Object.values(profiles))("every notification of $name's machines is listed under its kind", (profile) => {
  const sent = profile.kinds.flatMap((kind) => notificationsOf([kind]).map((type) => ({ kind, type })));
  const unlisted = sent.filter(({ kind, type }) => {
    const listed = findKind(EVENT_TYPES[type]?.kind, profile);
    return !listed || !kindsStoredAs(listed).includes(kind);
  });
  expect(sent.length).toBeGreaterThan(0);
  expect(unlisted.map(({ kind, type }) => `${kind.name}: ${type}`)).toEqual([]);
});
