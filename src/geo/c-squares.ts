/** The sides, in degrees, that a c-square may have here. */
export const C_SQUARE_SIZES = [10, 5, 1, 0.5, 0.1, 0.05, 0.01, 0.005, 0.001];

/**
 * The c-square of a given size around a position that is not on its edge, such as its centre: 41.23N 66.87W is in
 * 7406:216:228:2 at 0.05°. The code is the global quadrant and the tens of degrees, then a group for each further digit.
 */
export function cSquareCode(lon: number, lat: number, size: number): string {
  const [east, north] = [lon, lat].map((degrees) => Math.floor(Math.abs(degrees) * 1000));
  const quadrant = lat >= 0 ? (lon >= 0 ? 1 : 7) : lon >= 0 ? 3 : 5;
  let code = String(quadrant * 1000 + Math.floor(north / 10_000) * 100 + Math.floor(east / 10_000));
  const side = Math.round(size * 1000);
  for (let place = 1000; side < 10 * place; place /= 10) {
    const [latDigit, lonDigit] = [north, east].map((thousandths) => Math.floor(thousandths / place) % 10);
    code += `:${1 + (latDigit >= 5 ? 2 : 0) + (lonDigit >= 5 ? 1 : 0)}`;
    if (side <= place) code += `${latDigit}${lonDigit}`;
  }
  return code;
}
