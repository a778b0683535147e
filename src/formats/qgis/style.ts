import { classLook, type Look, plainLook } from "../../cartography/looks.js";
import {
  columnHeading,
  type MapEntry,
  NO_VALUE_LABEL,
  type RasterEntry,
  type VectorEntry,
} from "../../cartography/map-contents.js";
import { type Markup, markup } from "../../cartography/markup.js";
import type { ColourClass } from "../../products/colour-classes.js";
import { MUTED_COLOUR, NO_VALUE_COLOUR } from "../../products/ramps.js";
import { qgisColour, symbol } from "./symbols.js";

interface Rule {
  filter: string;
  label: string;
  colour: string;
  look: Look;
}

/** The elements that style a layer. They are the same in a project and in a .qml file. */
export function layerStyle(entry: MapEntry): Markup {
  if (entry.kind === "raster") return rasterStyle(entry);
  const aliases = entry.layer.columns.map(
    (column, i) => markup`\n<alias index="${i}" field="${column.name}" name="${columnHeading(column)}"/>`,
  );
  return markup`${vectorRenderer(entry)}${labelling(entry)}\n<aliases>${aliases}\n</aliases>`;
}

export function hasLabels({ layer }: MapEntry): boolean {
  return layer.kind === "vector" && layer.style.type === "plain" && layer.style.labelColumn !== undefined;
}

function rasterStyle({ band, classes }: RasterEntry): Markup {
  const items = classes.map(
    ({ upTo, colour, label }) =>
      markup`\n<item value="${upTo ?? "inf"}" color="${colour ?? NO_VALUE_COLOUR}" alpha="${colour ? 255 : 0}" label="${label}"/>`,
  );
  const limits = classes.flatMap(({ upTo }) => upTo ?? []);
  return markup`
<pipe><rasterrenderer type="singlebandpseudocolor" band="${band + 1}" opacity="1" alphaBand="-1" classificationMin="${limits[0] ?? 0}" classificationMax="${limits.at(-1) ?? 0}">
<rastershader><colorrampshader colorRampType="DISCRETE" classificationMode="2" clip="0">${items}
</colorrampshader></rastershader>
</rasterrenderer></pipe>`;
}

function vectorRenderer(entry: VectorEntry): Markup {
  const { style, geometryType } = entry.layer;
  if (style.type === "plain") {
    const only = symbol(0, geometryType, style.colour, plainLook(entry.layer));
    return markup`\n<renderer-v2 type="singleSymbol"><symbols>${only}\n</symbols></renderer-v2>`;
  }
  const rules = classRules(entry, quoteColumn(style.column), style.mutedUnless && quoteColumn(style.mutedUnless));
  const listed = rules.map(
    ({ filter, label }, i) => markup`\n<rule key="rule-${i}" symbol="${i}" filter="${filter}" label="${label}"/>`,
  );
  const symbols = rules.map(({ colour, look }, i) => symbol(i, geometryType, colour, look));
  return markup`
<renderer-v2 type="RuleRenderer"><rules key="rules">${listed}
</rules><symbols>${symbols}
</symbols></renderer-v2>`;
}

/** Rules, since QGIS's graduated renderer can neither mute a feature nor show one that has no value. */
function classRules({ classes, hasMissing, mutedLabel }: VectorEntry, column: string, flag?: string): Rule[] {
  const unmuted = (test: string): string => (flag ? `${flag} AND ${test}` : test);
  const rules = classes.map(
    ({ colour, label, upTo }, i): Rule => ({
      filter: unmuted(rangeTest(column, classes[i - 1], upTo)),
      label,
      colour: colour ?? NO_VALUE_COLOUR,
      look: classLook(classes[i]),
    }),
  );
  if (hasMissing) {
    rules.push({
      filter: unmuted(`${column} IS NULL`),
      label: NO_VALUE_LABEL,
      colour: NO_VALUE_COLOUR,
      look: "classed",
    });
  }
  if (mutedLabel) {
    rules.push({ filter: `${flag} IS NULL OR NOT ${flag}`, label: mutedLabel, colour: MUTED_COLOUR, look: "muted" });
  }
  return rules;
}

function rangeTest(column: string, previous: ColourClass | undefined, upTo: number | null): string {
  const tests = [previous && `${column} > ${previous.upTo}`, upTo !== null && `${column} <= ${upTo}`];
  return tests.filter(Boolean).join(" AND ") || `${column} IS NOT NULL`;
}

function quoteColumn(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

function labelling({ layer: { style, geometryType }, reading }: VectorEntry): Markup | undefined {
  if (style.type !== "plain" || style.labelColumn === undefined) return undefined;
  const isScaled = reading.size !== 1;
  const text = isScaled ? `round(${quoteColumn(style.labelColumn)} / ${reading.size}, 6)` : style.labelColumn;
  // Placement 2 runs along a line, with flag 1 on top of it; placement 0 is around a point or a polygon's centre.
  return markup`
<labeling type="simple"><settings>
<text-style fieldName="${text}" isExpression="${Number(isScaled)}" fontSize="8" fontWeight="75" textColor="${qgisColour(style.colour)}" textOpacity="1"><text-buffer bufferDraw="1" bufferSize="0.6" bufferSizeUnits="MM" bufferColor="255,255,255,255" bufferOpacity="0.8"/></text-style>
<placement placement="${geometryType === "line" ? 2 : 0}" placementFlags="1"/>
<rendering drawLabels="1" labelPerPart="1" obstacle="0" minFeatureSize="15"/>
</settings></labeling>`;
}
