import type { LatLng, Layer, Map as LeafletMap } from "leaflet";
import { overlap, span, withMargin } from "../../cartography/boxes.js";
import { gridBounds } from "../../geo/grid.js";
import type { LayerData } from "../map/map-data.js";
import { toLeafletBounds } from "./coordinates.js";
import { type RasterLayer, rasterLayer } from "./raster-layer.js";
import { type Feature, type VectorLayer, vectorLayer } from "./vector-layer.js";

interface Item {
  data: LayerData;
  row: Element;
  checkbox: HTMLInputElement;
  /** Unpacked when it is first shown. */
  built?: RasterLayer | VectorLayer;
}

/** A layer that is smaller than this on screen shows no colours, so it needs no legend. */
const SPECK_PIXELS = 4;

/** The list beside the map. It keeps on the map the layers that are ticked. */
export class LayerList {
  private readonly items: Item[];
  /** From the bottom up. */
  drawn: Layer[] = [];

  constructor(
    private readonly map: LeafletMap,
    layers: readonly LayerData[],
    private readonly onFeatureClick: (feature: Feature) => void,
  ) {
    const rows = document.querySelectorAll("#layers .layer");
    this.items = layers.map((data, i) => ({ data, row: rows[i], checkbox: rows[i].getElementsByTagName("input")[0] }));
    for (const item of this.items) {
      item.checkbox.addEventListener("change", () => this.toggled(item));
      item.row.querySelector("button")?.addEventListener("click", () => {
        if (item.data.bounds) map.fitBounds(toLeafletBounds(withMargin(item.data.bounds)), { animate: false });
        if (!item.checkbox.checked) item.checkbox.click();
      });
    }
    map.on("moveend", () => this.markUnseen());
    this.markUnseen();
    this.redraw();
  }

  valuesAt(place: LatLng): [title: string, value: number][] {
    return this.shown().flatMap(({ data, built }) => {
      const value = built && "valueAt" in built ? built.valueAt(place) : undefined;
      return value === undefined ? [] : [[data.title, value]];
    });
  }

  /** A feature with charts, from the middle of the first layer that has any. */
  example(): Feature | undefined {
    const built = this.shown().find(({ data }) => data.kind === "vector" && data.hasDetails)?.built;
    const charted = built && "features" in built ? built.features.filter((feature) => feature.details?.length) : [];
    const unmuted = charted.filter((feature) => feature.look !== "muted");
    return unmuted[unmuted.length >> 1] ?? charted[0];
  }

  private toggled(item: Item): void {
    const { data, checkbox } = item;
    if (checkbox.checked) {
      for (const other of this.items) if (areRivals(data, other.data)) this.tick(other, false);
    }
    this.tick(item, checkbox.checked);
    this.redraw();
  }

  /** A raster's contours go on and off with it. */
  private tick({ data, checkbox }: Item, checked: boolean): void {
    if (data.kind === "raster" && data.band === 0) {
      const contours = this.items.find((item) => item.data.kind === "vector" && item.data.contoursOf === data.name);
      if (contours) contours.checkbox.checked = checked;
    }
    checkbox.checked = checked;
  }

  /** Of many sites, only the one in view has its legend open. */
  private markUnseen(): void {
    for (const { data, row } of this.items) {
      if (data.kind !== "raster") continue;
      const bounds = gridBounds(data.grid);
      const isSpeck = span(bounds) * 2 ** this.map.getZoom() < SPECK_PIXELS;
      row.classList.toggle("unseen", isSpeck || !this.map.getBounds().intersects(toLeafletBounds(bounds)));
    }
  }

  private shown(): Item[] {
    return this.items.filter(({ checkbox }) => checkbox.checked);
  }

  /** Leaflet draws in the order of adding, so all are added again, from the bottom up. */
  private redraw(): void {
    for (const layer of this.drawn) layer.remove();
    const bottomUp = this.shown()
      .sort((a, b) => a.data.depth - b.data.depth)
      .reverse();
    this.drawn = bottomUp.map((item) => {
      const { data } = item;
      item.built ??= data.kind === "raster" ? rasterLayer(data) : vectorLayer(data, this.onFeatureClick);
      return item.built.drawn.addTo(this.map);
    });
  }
}

/** Rasters in one place would hide each other, so ticking one switches the other off. */
function areRivals(a: LayerData, b: LayerData): boolean {
  if (a === b || a.kind !== "raster" || b.kind !== "raster") return false;
  return overlap(gridBounds(a.grid), gridBounds(b.grid));
}
