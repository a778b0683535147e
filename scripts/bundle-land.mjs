// Turns Natural Earth's land (public domain, by way of world-atlas) into the two files that the maps read.
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { feature } from "topojson-client";

const require = createRequire(import.meta.url);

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
      return [...polygonsBounds([[ring]]), ring.length].concat(ring.flat());
    }),
  );
  writeFileSync(join(root, "dist/cartography/land.f32"), Float32Array.from(records));

  const rounded = (_, value) => (typeof value === "number" ? Number(value.toFixed(2)) : value);
  writeFileSync(join(root, "dist/cartography/globe.json"), JSON.stringify(landAt("110m"), rounded));
}
