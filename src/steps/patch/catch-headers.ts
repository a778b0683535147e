// The model is for counts of animals, so a header that names another measure must be noticed.

export function namesBushels(header = ""): boolean {
  return /(?<![a-z])(?:bu|bushels?|baskets?)(?![a-z])/i.test(header);
}

export function namesWeight(header = ""): boolean {
  return /(?<![a-z])(?:kg|lbs?|t|tonnes|weight|wt)(?![a-z])/i.test(header);
}
