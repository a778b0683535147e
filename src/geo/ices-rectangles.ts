/** Degrees of longitude and of latitude. */
export const ICES_RECTANGLE_SIZE: [number, number] = [1, 0.5];

/** One letter for each 10° from 50°W. There is no I, and A holds only the 4° from 44°W. */
const LETTERS = "ABCDEFGHJKLM";

/** The ICES statistical rectangle of a position, such as 37F3. Null outside 36°N to 85.5°N and 44°W to 69°E. */
export function icesRectangleCode(lon: number, lat: number): string | null {
  if (!(lat >= 36 && lat < 85.5 && lon >= -44 && lon < 69)) return null;
  const row = String(Math.floor((lat - 36) * 2) + 1).padStart(2, "0");
  const degree = Math.floor(lon) + 50;
  return `${row}${LETTERS[Math.floor(degree / 10)]}${degree < 10 ? degree - 6 : degree % 10}`;
}

/** The longitude and latitude of a rectangle's centre. Undefined for text that is no such code. */
export function icesRectangleCentre(code: string): [lon: number, lat: number] | undefined {
  const [, row, letter, digit] = /^(\d\d)([A-HJ-M])(\d)$/.exec(code.toUpperCase()) ?? [];
  if (!row) return undefined;
  const west = letter === "A" ? -44 : 10 * LETTERS.indexOf(letter) - 50;
  return [west + Number(digit) + 0.5, 36 + (Number(row) - 0.5) / 2];
}
