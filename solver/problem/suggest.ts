import leven from 'leven';

/** "a, b or c" */
export function alternatives(words: readonly string[]): string {
  return words.length < 2 ? words.join('') : `${words.slice(0, -1).join(', ')} or ${words.at(-1)}`;
}

/** A sentence that offers the known word nearest to a misspelt one, or all of them when none is near. */
export function suggest(word: string, known: readonly string[]): string {
  const distance = (other: string): number => leven(word.toLowerCase(), other.toLowerCase());
  const [nearest] = known.toSorted((a, b) => distance(a) - distance(b));
  if (nearest === undefined) return '';
  const tolerance = Math.min(word.length - 1, Math.max(2, word.length / 3));
  return distance(nearest) <= tolerance ? `Did you mean "${nearest}"?` : `Use ${alternatives(known)}.`;
}
