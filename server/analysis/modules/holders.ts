import type { Expression } from '../../../engine/syntax/ast';
import { remembered } from '../cache';
import { byChunk, type FileAnalysis } from '../file-analysis';
import { accessOn, ANY_KEY, keyOf, referencesTo, type Name } from './access';
import { groupedBy } from './grouping';
import { outlineOf } from './outline';

const referencesByKey = byChunk(() => new Map<Name, Map<string | undefined, Expression[]>>());

/** The references to the name, without those that at once index with another key. */
export function referencesToward(
  file: FileAnalysis,
  name: Name,
  key: string | undefined,
): readonly Expression[] {
  if (key === undefined || key === ANY_KEY) return referencesTo(file, name);
  const byKey = remembered(referencesByKey(file), name, () =>
    groupedBy(referencesTo(file, name), (reference) => {
      const access = accessOn(file, reference);
      return access && keyOf(access);
    }),
  );
  return [key, ANY_KEY, undefined].flatMap((wanted) => byKey.get(wanted) ?? []);
}

const selvesByName = byChunk((file) => {
  const { slots, classes } = outlineOf(file);
  const selves = groupedBy(slots.selves, ([, { home }]) => (home.owner ? undefined : home.name));
  const byName = new Map<Name | undefined, Iterable<Name>>();
  for (const [name, entries] of selves)
    byName.set(
      name,
      entries.map(([self]) => self),
    );
  for (const [{ home }, { objects }] of classes.byTable) {
    if (!home.owner) byName.set(home.name, [...(byName.get(home.name) ?? []), ...objects]);
  }
  for (const [object, { objects }] of classes.byObject) byName.set(object, objects);
  return byName;
});

/** The other names of the same table: each `self` of a singleton, or of the objects of a class. */
export function selvesOf(file: FileAnalysis, name: Name): Iterable<Name> {
  return selvesByName(file).get(name) ?? [];
}
