/** Every report's style. Colour only repeats what words or line patterns say, so a grey print loses nothing. */
export const STYLE = `
:root { color-scheme: light; --ink: #16202a; --soft: #52606d; --rule: #cbd2d9; --pass: #1b6b3a; --fail: #b3261e; --open: #8a5a00; }
* { box-sizing: border-box; print-color-adjust: exact; }
html { font: 14px/1.45 system-ui, "Segoe UI", "DejaVu Sans", sans-serif; color: var(--ink); background: #fff; }
body { max-width: 76rem; margin: 0 auto; padding: 2rem 1.5rem; overflow-wrap: break-word; }
h1 { font-size: 1.9rem; line-height: 1.2; margin: 0 0 .8rem; }
h2 { font-size: 1.3rem; margin: 2rem 0 .6rem; padding-bottom: .2rem; border-bottom: 2px solid var(--ink); }
h3 { font-size: 1.08rem; margin: 1.3rem 0 .4rem; }
h4 { font-size: 1rem; margin: 0; }
h2, h3, h4, h2 + p { break-after: avoid; }
p { margin: .4rem 0; }
a { color: inherit; text-decoration-color: var(--rule); }
nav { display: flex; flex-wrap: wrap; gap: .2rem 1.3rem; margin-top: 1rem; }
code { font: .92em ui-monospace, "DejaVu Sans Mono", monospace; }
small, footer, .kind, dt { color: var(--soft); }
footer { margin-top: 2rem; padding-top: .5rem; border-top: 1px solid var(--rule); font-size: .9rem; }
.kind { margin: 0; text-transform: uppercase; letter-spacing: .08em; }
.facts { display: flex; flex-wrap: wrap; gap: .4rem 2rem; margin: .6rem 0; }
dt { font-size: .85rem; }
dd { margin: 0; }
.pass { --tone: var(--pass); }
.fail { --tone: var(--fail); }
.not-assessed, .caution { --tone: var(--open); }
.banner { margin: .8rem 0; padding: .5rem .9rem; border: 1px solid var(--tone); border-left-width: 6px; break-inside: avoid; }
.banner strong, .status { color: var(--tone); font-weight: 700; }
.verdict strong { font-size: 1.25rem; }
.status { white-space: nowrap; }
.bar { display: inline-block; width: 3.5rem; height: .55rem; margin-left: .4rem; background: #e4e7eb; }
.bar span { display: block; height: 100%; background: var(--tone); }
.table { overflow-x: auto; margin: .4rem 0; }
table { width: 100%; border-collapse: collapse; font-size: .93rem; font-variant-numeric: tabular-nums; }
th, td { padding: .25rem .45rem; text-align: left; vertical-align: top; border-bottom: 1px solid var(--rule); }
th { background: #f0f3f5; vertical-align: bottom; }
tr, figure, .step, h2 + p { break-inside: avoid; }
td.number, td.tight { white-space: nowrap; }
.number { text-align: right; }
.plots { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(26rem, 100%), 1fr)); gap: 1rem 2rem; }
figure { margin: .5rem 0; }
figcaption { font-weight: 700; }
.plot { width: 100%; max-width: 44rem; font-size: 13px; }
.plot.wide { display: block; max-width: none; font-size: 12px; }
.legend { display: flex; flex-wrap: wrap; gap: 0 1.2rem; margin: 0; padding: 0; list-style: none; font-size: .88rem; }
.working { padding: .6rem 0; border-top: 1px solid var(--rule); }
.working > header { break-inside: avoid; break-after: avoid; }
.step { margin: .35rem 0 0; padding-left: .7rem; border-left: 3px solid var(--rule); font-size: .9rem; }
.step p { margin: .1rem 0; }
@page { size: A4; margin: 15mm 14mm 17mm; @bottom-right { content: "Page " counter(page) " of " counter(pages); font: 8pt sans-serif; } }
@media print {
  html { font-size: 8.6pt; }
  body { max-width: none; padding: 0; }
  nav { display: none; }
  a { text-decoration: none; }
  .table { overflow: visible; }
  table { font-size: .84rem; line-height: 1.3; }
  th, td { padding: .2rem .35rem; }
  .bar { width: 2rem; }
  .facts { column-gap: 1.2rem; }
}
`;
