export const STYLES = `
:root { --ink: #1f2a33; --soft: #5a6873; --rule: #dde3e8; --wash: #f4f7f9; --accent: #0b5c8a; color-scheme: light; }
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
body { max-width: 1140px; margin: 0 auto; padding: 32px 24px 64px; color: var(--ink); background: #fff;
  font: 15px/1.5 system-ui, -apple-system, "Segoe UI", Roboto, sans-serif; overflow-wrap: break-word; }
h1 { margin: 2px 0 12px; font-size: 23px; line-height: 1.25; }
h2 { margin: 34px 0 14px; padding-bottom: 5px; border-bottom: 1px solid var(--rule); font-size: 19px; }
h3 { margin: 20px 0 6px; font-size: 15px; }
h2, h3 { break-after: avoid; }
a { color: var(--accent); text-decoration: none; }
a:hover { text-decoration: underline; }
nav { display: flex; flex-wrap: wrap; gap: 2px 20px; font-size: 14px; }
code, pre { font: 12.5px/1.6 ui-monospace, Menlo, Consolas, monospace; }
code { padding: 1px 4px; border-radius: 3px; background: var(--wash); display: inline-block; overflow-wrap: anywhere; }
code.hash { padding: 0; background: none; font-size: 11px; }
pre { margin: 0; padding: 12px 14px; border-radius: 6px; background: var(--wash); white-space: pre-wrap; user-select: all; }
.kicker, .note, .none, .interval, figcaption { color: var(--soft); }
.kicker { margin: 0; font-size: 13px; letter-spacing: .03em; }
.note, figcaption { margin: 6px 0 0; font-size: 13px; }
.interval { font-size: 13px; }
.save { white-space: nowrap; }
.save button { margin-left: 6px; padding: 0 6px; border: 1px solid var(--rule); border-radius: 3px; background: none; color: var(--accent); font: inherit; font-size: 12px; cursor: pointer; }
#map-notes { display: flex; justify-content: space-between; gap: 20px; }

.cards:empty, .facts:empty { display: none; }
.cards { display: grid; grid-template-columns: repeat(auto-fit, minmax(230px, 1fr)); gap: 12px; }
.card { padding: 12px 16px; border-left: 4px solid var(--accent); background: var(--wash); break-inside: avoid; }
.card .label { font-size: 14px; }
.card .value { font-size: 27px; font-weight: 650; line-height: 1.3; }
.facts { margin: 14px 0 0; columns: 2 300px; column-gap: 40px; font-size: 14px; }
.facts > div { display: flex; justify-content: space-between; gap: 16px; padding: 4px 0; border-bottom: 1px solid var(--rule); break-inside: avoid; }
.facts dd { flex: none; max-width: 80%; margin: 0; text-align: right; }
.facts .interval { display: block; }
.warnings { margin: 0; padding: 0; list-style: none; }
.warnings li { margin: 6px 0; padding: 8px 14px; border-left: 4px solid #d98a00; background: #fff7e6; break-inside: avoid; }

.table { overflow-x: auto; }
table { border-collapse: collapse; font-size: 13.5px; font-variant-numeric: tabular-nums; }
th, td { padding: 4px 18px 4px 0; border-bottom: 1px solid var(--rule); text-align: left; vertical-align: top; }
th { color: var(--soft); font-weight: 600; vertical-align: bottom; }
.wide table { font-size: 12px; }
.wide th, .wide td { padding-right: 10px; }
tr { break-inside: avoid; }
.number { text-align: right; }
td.number, td:has(.bar) { white-space: nowrap; }
#rerun td:first-child:not(:has(+ .number)), #rerun td:nth-child(2) { white-space: nowrap; }
#rerun td:first-child:has(+ .number) { overflow-wrap: anywhere; }
.bar { display: inline-block; width: 110px; height: 9px; margin-right: 8px; background: var(--rule); }
.bar i { display: block; height: 100%; background: var(--accent); }

.figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(420px, 100%), 1fr)); gap: 28px 40px; }
figure { min-width: 0; margin: 0; break-inside: avoid; }
figure.first { grid-column-start: 1; }
figure h3 { margin: 0 0 4px; }
svg.chart { width: 100%; max-width: 620px; overflow: visible; background: none; }
.legend { display: flex; flex-wrap: wrap; gap: 1px 14px; margin: 4px 0 0; padding: 0; list-style: none; font-size: 12.5px; }
.swatch { display: inline-block; width: 14px; height: 12px; margin-right: 6px; background: currentColor; vertical-align: -1px; }
.swatch.dot { width: 11px; height: 11px; margin: 0 7px 0 2px; border-radius: 50%; }
.swatch.ring { width: 13px; height: 13px; margin: 0 6px 0 1px; border: 2px solid #2b3137; border-radius: 50%; }
.swatch.speck { width: 6px; height: 6px; margin: 0 10px 0 4px; border-radius: 50%; vertical-align: 2px; }
.swatch.line, .swatch.dashes { height: 0; border-top: 2px solid; background: none; vertical-align: 4px; }
.swatch.dashes { border-top-style: dashed; }
.swatch.tint { opacity: .35; }
.swatch.outline { border: 1.5px solid; background: none; }

.map-frame { display: grid; grid-template-columns: minmax(0, 1fr) 290px; height: 600px; border: 1px solid var(--rule); break-inside: avoid; }
#map { background: #fff; font: inherit; font-size: 12px; cursor: crosshair; }
#map img { image-rendering: pixelated; }
#map .graticule { position: absolute; inset: 0; z-index: 500; width: 100%; height: 100%; pointer-events: none; }
#map .position { padding: 0 6px; background: #fffd; }
#map .leaflet-bottom { bottom: 18px; }
#map .leaflet-left { left: 60px; }
#layers { padding: 0 12px 12px; border-left: 1px solid var(--rule); overflow-y: auto; font-size: 13px; line-height: 1.35; }
#layers h3 { margin: 12px 0 2px; color: var(--soft); font-size: 11px; letter-spacing: .06em; text-transform: uppercase; }
#layers .swatch.dot { box-shadow: 0 0 0 .7px #2b3137; }
.layer { display: grid; grid-template-columns: minmax(0, 1fr) auto; padding: 3px 0; break-inside: avoid; }
.layer label { display: flex; align-items: flex-start; gap: 4px; cursor: pointer; }
.layer input { flex: none; margin: 2px 3px 0 0; }
.layer button { align-self: start; padding: 2px 0 0 6px; border: 0; background: none; color: var(--accent); line-height: 1; cursor: pointer; }
.layer .key { grid-column: 1 / -1; padding-left: 20px; }
.layer .legend { display: block; columns: 2; column-gap: 8px; font-size: 11.5px; }
.layer .legend li { white-space: nowrap; }
.layer .legend.wide { columns: 1; }
.layer .note { font-size: 11.5px; }
.layer:not(:has(:checked)) .key, .layer.unseen .key { display: none; }
.layer.unseen label { color: var(--soft); }
#selection:not(:empty) { margin-top: 12px; padding: 0 16px 16px; border: 1px solid var(--rule); }
#selection > h3 { margin-top: 12px; }
#selection .facts { margin: 0; columns: 3 200px; column-gap: 28px; font-size: 13px; }
#selection .facts > div { padding: 2px 0; }
#selection .figures:not(:empty) { margin-top: 16px; }

@media screen {
  #tables .table { width: fit-content; max-width: 100%; max-height: 620px; overflow-y: auto; }
  #tables th { position: sticky; top: 0; background: #fff; }
}
@media screen and (max-width: 760px) {
  body { padding: 16px 12px; }
  .map-frame { grid-template: 420px auto / minmax(0, 1fr); height: auto; }
  #layers { border-top: 1px solid var(--rule); border-left: 0; }
}
@page { margin: 14mm; }
@media print {
  body { padding: 0; font-size: 13px; }
  nav, .on-screen, .layer button, .layer input, .layer:not(:has(:checked)), .layer.unseen,
  .group:not(:has(.layer:not(.unseen) :checked)), #map .leaflet-control-zoom, #map .position { display: none; }
  .cards { grid-template-columns: repeat(auto-fit, minmax(170px, 1fr)); }
  .card .value { font-size: 21px; }
  .facts, table, .note, figcaption, .interval { font-size: 11px; }
  .legend { font-size: 10px; }
  .figures { grid-template-columns: 1fr 1fr; gap: 18px 22px; }
  .table { overflow: visible; }
  th, td { padding-right: 8px; }
  .wide table { font-size: 8px; }
  .wide th, .wide td { padding-right: 4px; overflow-wrap: anywhere; }
  #selection { break-inside: avoid; }
  #selection .facts { columns: 3; font-size: 10px; }
  .map-frame { display: block; width: 682px; height: auto; }
  #map { width: var(--width); height: var(--height); zoom: var(--print-zoom); }
  #layers { display: flex; flex-wrap: wrap; gap: 0 20px; padding-top: 6px; border-top: 1px solid var(--rule); border-left: 0; overflow: visible; font-size: 11px; }
  #layers h3 { display: none; }
  .group { display: contents; }
  .layer { width: 200px; align-content: start; }
  .layer .key { padding-left: 0; }
  .layer .legend, code, pre { font-size: 10px; }
}
`;
