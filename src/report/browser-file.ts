import { readFileSync } from "node:fs";

/** Made by the build. The path holds from src/ and from dist/ alike. */
const BUNDLE = new URL("../../dist/report/browser/", import.meta.url);

/** A script or a style sheet for the page to inline. */
export function browserFile(name: string): string {
  return readFileSync(new URL(name, BUNDLE), "utf8");
}
