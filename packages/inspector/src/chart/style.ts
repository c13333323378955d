/** Part of each SVG file, and of the page's style sheet. Sizes of text go with `SIZE` in layout.ts. */
export const CHART_STYLE = `
.chart { --paper: #ffffff; --box: #f5f6f8; --ink: #1d2530; --line: #8792a1; --soft: #566272; --lit: #1f5fc4; --tint: #e6effd;
  --operator: #0b7268; --deadline: #a14b06; font: 12px ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace; }
@media (prefers-color-scheme: dark) {
  .chart { --paper: #181d25; --box: #222933; --ink: #e3e8ef; --line: #6b7788; --soft: #a3aebd; --lit: #86b4ff; --tint: #1f3150;
    --operator: #5fd0c0; --deadline: #f0ad6a; }
}
.chart text { fill: currentColor; dominant-baseline: central; }
.chart .paper { fill: var(--paper); }
.chart .provider, .chart .note { color: var(--soft); }
.chart .operator { color: var(--operator); }
.chart .deadline { color: var(--deadline); }
.chart .mark, .chart .tip { fill: currentColor; }
.chart .arrow { color: var(--line); }
.chart .line { fill: none; stroke: currentColor; stroke-width: 1.2; }
.chart .box { fill: var(--box); stroke: var(--line); }
.chart .rim, .chart .source { fill: none; stroke: var(--line); }
.chart .source { stroke-dasharray: 3 3; }
.chart .name { fill: var(--ink); font-size: 14px; font-weight: 600; text-anchor: middle; }
.chart .taken { color: var(--lit); font-weight: 700; }
.chart .taken .line { stroke-width: 2.4; }
.chart .visited .box { fill: var(--tint); stroke: var(--lit); }
.chart .present .box { fill: var(--tint); stroke: var(--lit); stroke-width: 3; }
.chart .present .head { fill: var(--lit); }
.chart .present .name { fill: var(--paper); }
`;
