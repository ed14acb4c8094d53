import { Html } from './html';

/** A sheet's height and width fit both A4 and US Letter. Every list on it has a limit, and every row is one line. */
export const STYLE = new Html(`
@page { margin: 11mm 12mm }
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact }
html { color: #1a211e; font: 8pt/1.35 "Helvetica Neue", Helvetica, Arial, sans-serif }
body, p, dl, dd { margin: 0 }
.sheet { display: flex; flex-direction: column; min-height: 252mm; background: #fff }
.sheet + .sheet { break-before: page }
header { padding-bottom: 2.5mm; border-bottom: 1.5pt solid #0c6b58 }
header p, footer { display: flex; gap: 6mm; justify-content: space-between }
h1, .name { margin: 1mm 0 0; font-size: 18pt; font-weight: 700; line-height: 1.15; letter-spacing: -0.02em }
.name { font-size: 12pt }
h1, .name, .about { display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: 2; overflow: hidden }
.about { margin-top: 3mm; font-size: 9pt; -webkit-line-clamp: 4 }
h2 { margin: 4.5mm 0 0.8mm; color: #0c6b58; font-size: 9.5pt }
h2 small { margin-left: 1.5mm; font-size: 7.5pt; font-weight: 400 }
header p, footer, small, dt, thead, .legend, .note { color: #56615c }
.fictional { color: #7a4b00 }
dl { display: flex; gap: 2mm 5mm; justify-content: space-between; margin-top: 3mm; padding: 2.5mm 3.5mm; background: #f1f4f1 }
dt { font-size: 7pt }
dd { font-size: 11.5pt; font-weight: 700; white-space: nowrap }
h2 + dl { margin-top: 1.2mm }
h2 + dl dd { font-size: 9.5pt }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums }
th, td { padding: 0.45mm 0 0.45mm 2.5mm; border-bottom: 0.5pt solid #d9ddd8; font-weight: 400; white-space: nowrap }
th:first-child { padding-left: 0 }
thead { font-size: 7pt }
.words { max-width: 30mm; overflow: hidden; text-align: left; text-overflow: ellipsis }
.words:first-child { width: 48mm; max-width: 48mm }
.figure { text-align: right }
.pair { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 0 8mm }
.pair .words:first-child { width: 38mm; max-width: 38mm }
.months .words:first-child { width: 10mm }
.bar { display: inline-block; width: 22mm; margin-right: 1mm; text-align: left }
.bar i { display: inline-block; height: 1.8mm; background: #0c6b58 }
.bar + span { display: inline-block; width: 10mm }
svg { display: block; width: 100%; fill: #56615c; font-size: 10px }
svg .grid { stroke: #d9ddd8; stroke-width: 0.7 }
polyline { fill: none; stroke: currentColor; stroke-linejoin: round }
.line0 { color: #0c6b58; stroke-width: 1.5 }
.line1 { color: #c98a3d; stroke-width: 1 }
.legend { display: flex; gap: 5mm }
.legend span { overflow: hidden; white-space: nowrap; text-overflow: ellipsis }
.legend i { display: inline-block; width: 4mm; border-top: 1.5pt solid; vertical-align: middle }
.note { margin-top: 1mm; font-size: 7pt }
.rest { flex: 1; min-height: 3mm }
footer { padding-top: 1.5mm; border-top: 0.5pt solid #d9ddd8; font-size: 7pt }
@media screen {
  body { background: #e9ebe7 }
  .sheet { width: 210mm; min-height: 280mm; margin: 6mm auto; padding: 12mm; box-shadow: 0 1px 6px #0003 }
}
`);
