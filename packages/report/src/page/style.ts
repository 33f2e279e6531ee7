import { COLOUR, FONT } from "../draw/theme.js";

/** One column that fits both A4 and Letter. */
export const STYLE = `
@page { margin: 14mm; }
* { box-sizing: border-box; print-color-adjust: exact; }
body { margin: 0 auto; padding: 36px 20px; max-width: 860px; background: #fff; color: ${COLOUR.ink};
  font: 14px/1.45 ${FONT}; font-variant-numeric: tabular-nums; }
h1 { margin: 0 0 10px; font-size: 24px; line-height: 1.2; }
h2 { margin: 0 0 10px; padding-bottom: 4px; font-size: 15px; border-bottom: 1px solid ${COLOUR.frame}; break-after: avoid; }
h1, p, td, dd { overflow-wrap: anywhere; }
section { margin-top: 24px; break-inside: avoid; }
p { margin: 8px 0; }
.caption, footer, dt { color: ${COLOUR.muted}; }
.caption, footer { font-size: 0.86em; }
footer { margin-top: 24px; }
.warning { padding: 6px 12px; border-left: 4px solid ${COLOUR.vermillion}; background: #fcf0e8; }
.facts { display: grid; grid-template-columns: max-content 1fr; gap: 1px 16px; margin: 0; }
dd { margin: 0; }
.figures { display: flex; flex-wrap: wrap; gap: 8px; margin: 16px 0; }
.figures div { flex: 1 1 120px; padding: 8px 12px; border: 1px solid ${COLOUR.grid}; border-radius: 6px; font-size: 0.86em; }
.figures .value { font-size: 1.7em; font-weight: 600; }
body > section svg[role] { display: block; max-width: 100%; height: auto; margin: 0 auto; }
.wide > svg[role] { width: 100%; }
.row { display: flex; flex-wrap: wrap; gap: 12px 24px; justify-content: center; align-items: flex-start; }
.row > * { flex: 0 1 calc(50% - 12px); min-width: 260px; }
.row.thirds > * { flex-basis: calc(33.3% - 16px); min-width: 180px; }
table { width: 100%; border-collapse: collapse; font-size: 0.9em; }
th, td { padding: 4px 6px; text-align: left; border-bottom: 1px solid ${COLOUR.faint}; }
th { color: ${COLOUR.muted}; font-weight: 600; border-color: ${COLOUR.frame}; vertical-align: bottom; }
.number { text-align: right; }
td.number { white-space: nowrap; }
.marked { background: #e6f0f7; font-weight: 600; }
@media print { body { padding: 0 2px; max-width: none; font-size: 11.5px; } section { margin-top: 16px; } }
`;
