/** A longitude, or a difference of two, in [−180, 180). */
export function wrapLongitude(degrees: number): number {
  return degrees >= -180 && degrees < 180 ? degrees : degrees - 360 * Math.floor((degrees + 180) / 360);
}
