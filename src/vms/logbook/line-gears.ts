import { type GearTable, gearSetting } from "../gear-table.js";
import { gearModelOf, modelledWidth, seineAreaPerMinute } from "./gear-models.js";
import { type LogbookLines, labelAt } from "./lines.js";

/** What the gear of each line of a logbook sweeps. NaN is not known, or does not apply. */
export interface LineGears {
  /** Metres: of rope, for a seine. */
  width: Float64Array;
  /** Square metres a minute. A seine's area does not depend on the vessel's speed. */
  seineArea: Float64Array;
  subsurfaceShare: Float64Array;
}

/** A width is the line's own, or else that in the table of gears, or else what the model for its métier gives. */
export function lineGears(lines: LogbookLines, table: GearTable | undefined): LineGears {
  const { vessel, gear, metier, power, length } = lines;
  const models = metier.labels.map(gearModelOf);
  const width = lines.gearWidth.map((own, line) => {
    if (!Number.isNaN(own)) return own;
    const tabled = table && gearSetting(table, labelAt(vessel, line), labelAt(gear, line), "width");
    const model = models[metier.codes[line]];
    return tabled ?? (model ? modelledWidth(model, { power: power[line], length: length[line] }) : Number.NaN);
  });
  return {
    width,
    seineArea: width.map((rope, line) => seineAreaPerMinute(labelAt(metier, line), rope) ?? Number.NaN),
    subsurfaceShare: width.map((_, line) => models[metier.codes[line]]?.subsurface ?? Number.NaN),
  };
}

/** FAO codes of gears that are dragged over the bottom, so that a missing width hides swept area. */
const BOTTOM_TOWED = /^(OTB|OTT|PTB|TB[BNS]?|DR[BM]|HMD|SDN|SPR|SSC)$/;

export const isBottomTowed = (gear: string): boolean => BOTTOM_TOWED.test(gear);
