// Bundles the script that report.html inlines: one with Leaflet, Plot and proj4 for a map, and a small one without.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { build } from "rolldown";

const require = createRequire(import.meta.url);

/** Leaflet's styles, less the rules that fetch images for controls that the map does not have. */
const leafletStyles = {
  name: "leaflet-styles",
  generateBundle() {
    const source = readFileSync(require.resolve("leaflet/dist/leaflet.css"), "utf8").replace(/^.*url\(.*$/gm, "");
    this.emitFile({ type: "asset", fileName: "leaflet.css", source });
  },
};

const banner = `/*! Includes Leaflet (BSD-2-Clause, © Volodymyr Agafonkin, CloudMade), Observable Plot (ISC, © Observable, Inc.),
D3 (ISC, © Mike Bostock), Proj4js (MIT, © Mike Adair and others) and fflate (MIT, © Arjun Barrett). */`;

export async function bundleReport(root) {
  const bundle = (name, plugins, postBanner) =>
    build({
      input: join(root, "src/report/browser", name),
      platform: "browser",
      logLevel: "warn",
      plugins,
      output: { dir: join(root, "dist/report/browser"), format: "iife", minify: true, postBanner },
    });
  await Promise.all([bundle("map.ts", [leafletStyles], banner), bundle("figures.ts", [])]);
}
