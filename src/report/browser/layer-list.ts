import type { LatLng, Layer, Map as LeafletMap } from "leaflet";
import { type Bounds, gridBounds } from "../../geo/grid.js";
import type { LayerData } from "../map/map-data.js";
import { overlap } from "../map-view.js";
import { type RasterLayer, rasterLayer } from "./raster-layer.js";
import { type Feature, type VectorLayer, vectorLayer } from "./vector-layer.js";

interface Item {
  data: LayerData;
  row: Element;
  checkbox: HTMLInputElement;
  /** Unpacked when it is first shown. */
  built?: RasterLayer | VectorLayer;
}

interface Handlers {
  onFeatureClick: (feature: Feature) => void;
  onZoomTo: (crs: number, bounds: Bounds) => void;
}

/** The list beside the map. It keeps on the map the layers that are ticked and are in the CRS on show. */
export class LayerList {
  private readonly items: Item[];
  private drawn: Layer[] = [];
  private crs = -1;

  constructor(
    private readonly map: LeafletMap,
    layers: readonly LayerData[],
    private readonly handlers: Handlers,
  ) {
    const rows = document.querySelectorAll("#layers .layer");
    this.items = layers.map((data, i) => ({ data, row: rows[i], checkbox: rows[i].getElementsByTagName("input")[0] }));
    for (const item of this.items) {
      item.checkbox.addEventListener("change", () => this.toggled(item, false));
      item.row.querySelector("button")?.addEventListener("click", () => {
        item.checkbox.checked = true;
        this.toggled(item, true);
      });
    }
  }

  showCrs(crs: number): void {
    this.crs = crs;
    for (const { row, data } of this.items) row.classList.toggle("elsewhere", data.crs !== crs);
    this.redraw();
  }

  valuesAt(place: LatLng): [title: string, value: number][] {
    return this.shown().flatMap(({ data, built }) =>
      built && "valueAt" in built ? [[data.title, built.valueAt(place)]] : [],
    );
  }

  /** A feature with charts, from the middle of the first layer that has any. */
  example(): Feature | undefined {
    const built = this.shown().find(({ data }) => data.kind === "vector" && data.hasDetails)?.built;
    const charted = built && "features" in built ? built.features.filter((feature) => feature.details?.length) : [];
    const unmuted = charted.filter((feature) => feature.look !== "muted");
    return unmuted[unmuted.length >> 1] ?? charted[0];
  }

  private toggled(item: Item, zoom: boolean): void {
    const { data, checkbox } = item;
    if (checkbox.checked) {
      for (const other of this.items) if (areRivals(data, other.data)) this.tick(other, false);
      if (data.bounds && (zoom || data.crs !== this.crs)) this.handlers.onZoomTo(data.crs, data.bounds);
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

  private shown(): Item[] {
    return this.items.filter(({ data, checkbox }) => checkbox.checked && data.crs === this.crs);
  }

  /** Leaflet draws in the order of adding, so all are added again, from the bottom up. */
  private redraw(): void {
    for (const layer of this.drawn) layer.remove();
    const depth = ({ data }: Item): number => (data.kind === "vector" ? data.depth : 0);
    const bottomUp = this.shown()
      .sort((a, b) => depth(a) - depth(b))
      .reverse();
    this.drawn = bottomUp.map((item) => {
      const { data } = item;
      item.built ??= data.kind === "raster" ? rasterLayer(data) : vectorLayer(data, this.handlers.onFeatureClick);
      return item.built.drawn.addTo(this.map);
    });
  }
}

/** Rasters in one place would hide each other, so ticking one switches the other off. */
function areRivals(a: LayerData, b: LayerData): boolean {
  if (a === b || a.kind !== "raster" || b.kind !== "raster" || a.crs !== b.crs) return false;
  return overlap(gridBounds(a.grid), gridBounds(b.grid));
}
