/** Indented JSON in which a list of numbers stays on one line. NaN and Infinity become null. */
export function jsonText(value: unknown): string {
  const listOfNumbers = /\[\n(?: +(?:null|-?\d[\d.e+-]*),?\n)+ *\]/g;
  const oneLine = (list: string): string => list.replace(/\s+/g, "").replaceAll(",", ", ");
  return `${JSON.stringify(value, null, 2).replace(listOfNumbers, oneLine)}\n`;
}
