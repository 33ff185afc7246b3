import { distance } from 'fastest-levenshtein';

/** The candidate that `word` is most likely a typo for, if any is close. */
export function nearest(word: string, candidates: readonly string[]): string | undefined {
  const sorted = (text: string): string => [...text].sort().join('');
  const typed = word.toLowerCase();
  // Swapped letters count as one typo, although their edit distance is two.
  const slips = (candidate: string): number =>
    Math.min(distance(typed, candidate), sorted(typed) === sorted(candidate) ? 1 : Number.POSITIVE_INFINITY);
  const [best] = candidates.toSorted((one, other) => slips(one) - slips(other));
  const tolerance = typed.length > 4 ? 2 : typed.length > 2 ? 1 : 0;
  return best !== undefined && slips(best) <= tolerance ? best : undefined;
}
