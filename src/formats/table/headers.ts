/** A header or a role with its case, spaces and punctuation taken away. */
export function headerKey(header: string): string {
  return header.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
}

/** Well-known headers of the standard roles. */
export const SYNONYMS: Record<string, string[]> = {
  vessel: ["vessel id", "mmsi"],
  time: ["datetime", "timestamp"],
  lat: ["latitude", "y"],
  lon: ["longitude", "long", "x"],
  speed: ["sog"],
  heading: ["course", "cog", "bearing"],
  tow: ["haul", "pid"],
  value: ["cpue"],
};
