import { type LatLng, type LatLngBounds, latLng, latLngBounds } from "leaflet";
import type { Bounds } from "../../geo/grid.js";
import { wrapLongitude } from "../../geo/longitude.js";

// The map is a plane in the working CRS, so what Leaflet calls latitude is y, and longitude is x, both in metres.

export function toLeaflet(x: number, y: number): LatLng {
  return latLng(y, x);
}

export function toLeafletBounds([west, south, east, north]: Bounds): LatLngBounds {
  return latLngBounds(toLeaflet(west, south), toLeaflet(east, north));
}

export function formatLongitude(degrees: number, decimals: number): string {
  const lon = Number(wrapLongitude(degrees).toFixed(decimals));
  return `${Math.abs(lon).toFixed(decimals)}°${lon === 0 || Math.abs(lon) === 180 ? "" : lon < 0 ? "W" : "E"}`;
}

export function formatLatitude(lat: number, decimals: number): string {
  return `${Math.abs(lat).toFixed(decimals)}°${lat === 0 ? "" : lat < 0 ? "S" : "N"}`;
}

/** "41.2345°N, 66.8712°W", or nothing beyond the CRS's reach. */
export function formatPosition([lon, lat]: [number, number]): string {
  return Number.isNaN(lon + lat) ? "" : `${formatLatitude(lat, 5)}, ${formatLongitude(lon, 5)}`;
}
