import type { Identifier, SimpleSupportStatement } from '@mdn/browser-compat-data';
import { createRequire } from 'node:module';
import { OLDEST } from '../supported-browsers.ts';

const DATA = createRequire(import.meta.url)('@mdn/browser-compat-data') as Identifier;

/** A place in a file that needs a feature, which is named by its path in MDN's data. */
export interface FeatureUse {
  feature: string;
  offset: number;
}

export function entryOf(feature: string): Identifier | undefined {
  return feature
    .split('.')
    .reduce<Identifier | undefined>(
      (entry, key) => (entry && Object.hasOwn(entry, key) ? entry[key] : undefined),
      DATA,
    );
}

/** The first of `candidates` that the data knows, if any. */
export function useOf(offset: number, ...candidates: string[]): FeatureUse[] {
  const feature = candidates.find((candidate) => entryOf(candidate)?.__compat);
  return feature ? [{ feature, offset }] : [];
}

/** Not a number for "preview", and for what was never added. */
const versionOf = (text: unknown): number => parseFloat(String(text).replace('≤', ''));

/** Whether `version` and every later one have it under its own name. A partial implementation counts if `mayBePartial`. */
function holdsFrom(version: number, statements: SimpleSupportStatement[], mayBePartial: boolean): boolean {
  const held = statements.find(
    (each) =>
      !(each.prefix ?? each.alternative_name ?? each.flags) &&
      (mayBePartial || !each.partial_implementation) &&
      versionOf(each.version_added) <= version &&
      !(versionOf(each.version_removed) <= version),
  );
  if (!held?.version_removed) return held !== undefined;
  return holdsFrom(versionOf(held.version_removed), statements, mayBePartial);
}

/** The supported browsers that lack a feature, or have only part of it. */
export function browsersWithout(feature: string): string[] {
  const support = entryOf(feature)?.__compat?.support;
  return Object.entries(OLDEST).flatMap(([browser, version]) => {
    const statements = [support?.[browser as keyof typeof OLDEST] ?? []].flat();
    if (statements.length === 0 || holdsFrom(version, statements, false)) return [];
    return `${browser} ${version}${holdsFrom(version, statements, true) ? ' (in part)' : ''}`;
  });
}
