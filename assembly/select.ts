/** Up to this size, counting every pair is faster than a search whose branches cannot be predicted. */
const MOST_TO_COUNT = 40;

/** The value of a rank, from 0, among `size` numbers. `spare` has room for a copy, and `values` for one more. */
export function nthSmallest(values: usize, size: i32, rank: i32, spare: usize): f64 {
  if (size <= MOST_TO_COUNT) return byCounting(values, size, rank);
  memory.copy(spare, values, <usize>size * 8);
  return byPartition(spare, size, rank);
}

/** The greatest value that has at most `rank` others below it. */
function byCounting(values: usize, size: i32, rank: i32): f64 {
  const end = values + <usize>size * 8;
  store<f64>(end, f64.POSITIVE_INFINITY);
  const lowest = f64x2.splat(f64.NEGATIVE_INFINITY);
  let best = lowest;
  for (let at = values; at < end; at += 16) {
    const two = v128.load(at);
    let allowance = i64x2.splat(rank);
    for (let other = values; other < end; other += 16) {
      allowance = i64x2.add(allowance, f64x2.lt(v128.load64_splat(other), two));
      allowance = i64x2.add(allowance, f64x2.lt(v128.load64_splat(other, 8), two));
    }
    best = f64x2.pmax(best, v128.bitselect(lowest, two, i32x4.shr_s(allowance, 31)));
  }
  return max(f64x2.extract_lane(best, 0), f64x2.extract_lane(best, 1));
}

/** Hoare's selection. */
function byPartition(values: usize, size: i32, rank: i32): f64 {
  const wanted = values + <usize>rank * 8;
  let left = values;
  let right = values + <usize>(size - 1) * 8;
  while (left < right) {
    const pivot = load<f64>(wanted);
    let i = left;
    let j = right;
    while (i <= j) {
      while (load<f64>(i) < pivot) i += 8;
      while (load<f64>(j) > pivot) j -= 8;
      if (i > j) break;
      const swapped = load<f64>(i);
      store<f64>(i, load<f64>(j));
      store<f64>(j, swapped);
      i += 8;
      j -= 8;
    }
    if (j < wanted) left = i;
    if (wanted < i) right = j;
  }
  return load<f64>(wanted);
}
