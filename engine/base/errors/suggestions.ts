import { distance } from 'fastest-levenshtein';

const MOST_SUGGESTIONS = 5;

/** Names are cut short, since the cost of comparing two is the product of their lengths. */
const comparable = (name: string): string => name.slice(0, 200).toLowerCase();

/** The candidates that are spelled most like a name, nearest first. */
export function nearest<T>(name: string, candidates: readonly T[], nameOf: (candidate: T) => string): T[] {
  return candidates
    .map((candidate) => ({ candidate, edits: distance(comparable(name), comparable(nameOf(candidate))) }))
    .sort((a, b) => a.edits - b.edits)
    .slice(0, MOST_SUGGESTIONS)
    .map(({ candidate }) => candidate);
}
