import { Markup } from "../../cartography/markup.js";
import { flowed, keyPicture, type Picture, stacked, svgFile, words } from "./picture.js";

/** Pixels of the PNG for each on screen: about 300 to the inch. */
const PNG_SCALE = 3;

/** Puts buttons at the end of an element that save a picture, drawn at the time of the click. */
export function offerToSave(parent: Element, title: string, draw: () => Picture): void {
  const name =
    title
      .toLowerCase()
      .match(/[\p{L}\d]+/gu)
      ?.join("-")
      .slice(0, 80) ?? "figure";
  const buttons = (["SVG", "PNG"] as const).map((format) => {
    const button = Object.assign(document.createElement("button"), { type: "button", textContent: format });
    button.setAttribute("aria-label", `Save ${title} as ${format}`);
    button.addEventListener("click", async () => {
      const svg = svgFile(draw());
      const file = format === "SVG" ? new Blob([svg.content.text], { type: "image/svg+xml" }) : await pngOf(svg);
      if (file) download(file, `${name}.${format.toLowerCase()}`);
    });
    return button;
  });
  const row = Object.assign(document.createElement("p"), { className: "note save on-screen" });
  row.append("Save as", ...buttons);
  parent.append(row);
}

export function offerToSaveFigures(within: ParentNode): void {
  for (const figure of within.querySelectorAll("figure")) {
    const chart = figure.querySelector("svg");
    const title = figure.querySelector("h3")?.textContent ?? "";
    if (chart) offerToSave(figure, title, () => figurePicture(figure, chart, title));
  }
}

function figurePicture(figure: Element, chart: SVGSVGElement, title: string): Picture {
  const { width, height } = chart.viewBox.baseVal;
  const copy = chart.cloneNode(true) as SVGSVGElement;
  copy.querySelector("style")?.remove();
  copy.removeAttribute("font-family");
  copy.setAttribute("overflow", "visible");
  const plot = { width, height, content: new Markup(new XMLSerializer().serializeToString(copy)) };
  const legends = [...figure.querySelectorAll(".legend")].map((list) =>
    flowed([...list.children].map(keyPicture), width),
  );
  // A note says what was left out of the drawing.
  const notes = [...figure.querySelectorAll(".note:not(.save)")].map((note) => words(note.textContent));
  return stacked([words(title, true), plot, ...legends, ...notes]);
}

async function pngOf({ width, height, content }: Picture): Promise<Blob | null> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(content.text)}`;
  await image.decode();
  const canvas = Object.assign(document.createElement("canvas"), {
    width: PNG_SCALE * width,
    height: PNG_SCALE * height,
  });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve) => canvas.toBlob(resolve));
}

function download(file: Blob, name: string): void {
  Object.assign(document.createElement("a"), { href: URL.createObjectURL(file), download: name }).click();
}
