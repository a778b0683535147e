// Turns Natural Earth's land (public domain, by way of world-atlas) into the two files that the maps read.
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { geoArea, geoDistance } from "d3-geo";
import { feature } from "topojson-client";

const require = createRequire(import.meta.url);
const STRETCH = 200;
/** On the printed globe this is under half a millimetre. */
const GLOBE_DEGREES = 1.2;

function landAt(scale) {
  const topology = require(`world-atlas/land-${scale}.json`);
  return feature(topology, topology.objects.land).features[0].geometry;
}

export async function bundleLand(root) {
  const { closeOverPole, unwrapPath } = await import("../dist/geo/antimeridian.js");
  const { polygonsBounds, signedRingArea } = await import("../dist/geo/polygons.js");
  // src/cartography/land.ts gives the layout.
  const records = landAt("10m").coordinates.flatMap((rings) =>
    rings.flatMap((given, index) => {
      const ring = closeOverPole(unwrapPath(given));
      if (signedRingArea(ring) > 0 !== (index === 0)) ring.reverse();
      const record = (path, content) => [...polygonsBounds([[path]]), content.length].concat(content);
      const stretches = [];
      for (let first = 0; first < ring.length - 1; first += STRETCH) {
        const stretch = ring.slice(first, first + STRETCH + 1);
        stretches.push(record(stretch, stretch.slice(0, -1).flat()));
      }
      return record(ring, stretches.flat());
    }),
  );
  writeFileSync(join(root, "dist/cartography/land.f32"), Float32Array.from(records));

  const coordinates = landAt("110m")
    .coordinates.map((rings) => rings.map(thinned))
    .filter(hasBody);
  writeFileSync(join(root, "dist/cartography/globe.json"), JSON.stringify({ type: "MultiPolygon", coordinates }));
}

/** An island that thinning has flattened, or turned inside out, would cover the whole Earth. */
function hasBody(rings) {
  const steradians = geoArea({ type: "Polygon", coordinates: rings });
  return steradians > 1e-5 && steradians < 2 * Math.PI;
}

function thinned(ring) {
  const kept = [ring[0]];
  for (const place of ring) if (geoDistance(place, kept.at(-1)) > (GLOBE_DEGREES * Math.PI) / 180) kept.push(place);
  return [...kept, ring[0]].map((place) => place.map((degrees) => Number(degrees.toFixed(2))));
}
