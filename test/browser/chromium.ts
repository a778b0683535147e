import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, chromium, type Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];

let browser: Browser;
beforeAll(async () => {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const executablePath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (!executablePath) throw new Error(`The browser tests need one of ${NAMES.join(", ")} on the PATH.`);
  browser = await chromium.launch({ executablePath });
});
afterAll(() => browser?.close());

/** Opens a report from disk. The test then fails on any console message, error, dialog or request for another file. */
export async function open(path: string) {
  const page = await browser.newPage({ viewport: { width: 1200, height: 1000 } });
  const address = pathToFileURL(path).href;
  const faults: string[] = [];
  page.on("console", (message) => faults.push(`console: ${message.text()}`));
  page.on("pageerror", (error) => faults.push(`error: ${error.message}`));
  page.on("dialog", (dialog) => {
    faults.push(`dialog: ${dialog.message()}`);
    return dialog.dismiss();
  });
  page.on("request", (request) => {
    if (request.url() !== address && !request.url().startsWith("data:")) faults.push(`request: ${request.url()}`);
  });
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(address);
  return page;
}

/** Clicks at coordinates in the map's CRS, while the map is as it opened: centred on its bounds, and fitted to them. */
export async function clickAt(page: Page, x: number, y: number) {
  const [west, south, east, north] = JSON.parse((await page.textContent("#map-data")) ?? "").opening;
  const { width = 0, height = 0 } = (await page.locator("#map").boundingBox()) ?? {};
  const scale = Math.min(width / (east - west), height / (north - south));
  const position = {
    x: width / 2 + scale * (x - (west + east) / 2),
    y: height / 2 - scale * (y - (south + north) / 2),
  };
  await page.click("#map", { position });
}

/** The names and values that the last click showed. */
export async function selectedFacts(page: Page) {
  const [names, values] = await Promise.all(
    ["dt", "dd"].map((tag) => page.locator(`#selection ${tag}`).allTextContents()),
  );
  return Object.fromEntries(names.map((name, i) => [name, values[i]]));
}
