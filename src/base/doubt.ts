/**
 * Something about an estimate that its user should know: a code, and the figures that bear on it, as plain JSON. Each
 * analysis declares a union of them, such as `{ code: "few-points"; count: number } | { code: "no-sill" }`.
 */
export interface Doubt {
  /** In kebab case. A released code keeps its meaning. */
  code: string;
}
