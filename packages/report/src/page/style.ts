import { COLOUR, FONT } from "../draw/theme.js";

/** One column that fits both A4 and Letter. */
export const STYLE = `
@page { margin: 14mm; }
* { box-sizing: border-box; print-color-adjust: exact; }
body { margin: 0 auto; padding: 36px 20px; max-width: 860px; background: #fff; color: ${COLOUR.ink};
  font: 14px/1.45 ${FONT}; font-variant-numeric: tabular-nums; }
h1 { margin: 0 0 10px; font-size: 24px; line-height: 1.2; }
h2 { margin: 0 0 10px; padding-bottom: 4px; font-size: 15px; border-bottom: 1px solid ${COLOUR.frame}; break-after: avoid; }
h1, h3, p, li, dd { overflow-wrap: anywhere; }
section { margin-top: 24px; break-inside: avoid; }
p { margin: 8px 0; }
.caption, footer, dt { color: ${COLOUR.muted}; }
.caption, footer { font-size: 0.86em; }
footer { margin-top: 24px; }
.warning { padding: 6px 12px; border-left: 4px solid ${COLOUR.vermillion}; background: #fcf0e8; }
.facts { display: grid; grid-template-columns: max-content minmax(0, 1fr); gap: 1px 16px; margin: 0; }
dd { margin: 0; }
.figures { display: grid; grid-template-columns: repeat(auto-fit, minmax(140px, 1fr)); gap: 8px; margin: 16px 0; }
.figures div { padding: 8px 12px; border: 1px solid ${COLOUR.grid}; border-radius: 6px; font-size: 0.86em; }
.figures .value { font-size: 1.7em; white-space: nowrap; font-weight: 600; }
body > section svg[role] { display: block; max-width: 100%; height: auto; margin: 0 auto; }
.plots svg[role] { width: 100%; }
.narrow { display: none; }
h3 { margin: 16px 0 0; font-size: 1em; break-after: avoid; }
.sweep { display: flex; flex-wrap: wrap; gap: 0 12px; align-items: center; justify-content: center; break-inside: avoid; }
.sweep > div:first-child { flex: 0 1 33%; min-width: 220px; }
.sweep > div:last-child { flex: 1 1 320px; min-width: 0; }
.strips p { width: 100%; }
.row, .strips { display: flex; flex-wrap: wrap; gap: 12px 24px; justify-content: center; align-items: flex-start; }
.row > * { flex: 0 1 calc(50% - 12px); min-width: min(260px, 100%); }
.row.thirds > * { flex-basis: calc(33.3% - 16px); min-width: 180px; }
table { width: 100%; border-collapse: collapse; font-size: 0.9em; }
th, td { padding: 4px 6px; text-align: left; border-bottom: 1px solid ${COLOUR.faint}; }
th { color: ${COLOUR.muted}; font-weight: 600; border-color: ${COLOUR.frame}; vertical-align: bottom; }
.number { text-align: right; }
td.number { white-space: nowrap; }
.marked { background: #e6f0f7; font-weight: 600; }
.missed { background: #fcf0e8; font-weight: 600; }
td.breakable { overflow-wrap: anywhere; }
ul { margin: 8px 0; padding-left: 20px; }
@media screen and (max-width: 540px) {
  body { padding: 20px 12px; }
  h1 { font-size: 20px; }
  .roomy { display: none; }
  .narrow { display: block; }
  .row > *, .row.thirds > *, .sweep > div:first-child { flex-basis: 100%; }
}
@media screen and (max-width: 780px) {
  .stacking thead { display: none; }
  .stacking, .stacking tbody { display: block; }
  .stacking tr { display: grid; grid-template-columns: repeat(auto-fill, minmax(104px, 1fr)); gap: 2px 0; padding: 6px 0; border-bottom: 1px solid ${COLOUR.frame}; }
  .stacking td { border: 0; padding: 0 6px; text-align: left; white-space: normal; overflow-wrap: anywhere; }
  .stacking td.long { grid-column: 1 / -1; }
  .stacking td:empty { display: none; }
  .stacking td::before { content: attr(data-label); display: block; color: ${COLOUR.muted}; font-size: 0.86em; font-weight: 400; }
}
@media print { body { padding: 0 2px; max-width: none; font-size: 11.5px; } section { margin-top: 16px; } }
`;
