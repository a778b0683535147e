/** All the indices below `count`, or `most` of them evenly spread, with the first and the last. */
export function spreadIndices(count: number, most: number): number[] {
  const taken = Math.min(count, Math.max(1, Math.floor(most)));
  return Array.from({ length: taken }, (_, i) => Math.round((i * (count - 1)) / Math.max(1, taken - 1)));
}

/** The items reordered so that, wherever one stops, those taken so far are spread over the whole list. */
export function coarseToFine<T>(items: readonly T[]): T[] {
  const ordered = items.slice(0, 1);
  for (let stride = 2 ** Math.ceil(Math.log2(items.length)); stride >= 2; stride /= 2) {
    for (let i = stride / 2; i < items.length; i += stride) ordered.push(items[i]);
  }
  return ordered;
}
