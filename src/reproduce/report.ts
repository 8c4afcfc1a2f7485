// index.html: the claims and the figures on one page, which needs no network and no script.
import type { ClaimRow, ReproduceResult } from "../commands/reproduce.js";
import { numeral } from "../plot/model/numbers.js";
import { escapeXml } from "../plot/text.js";
import type { Figure } from "./figure.js";

const STYLE = `
body { font: 16px/1.5 system-ui, sans-serif; color: #1a1a1a; background: white; max-width: 72rem; margin: 2rem auto; padding: 0 1rem; }
p { max-width: 48rem; }
a { color: #0b4f9e; }
.scroll { overflow-x: auto; }
table { border-collapse: collapse; font-size: 0.9rem; }
th, td { padding: 0.25rem 0.6rem; text-align: left; vertical-align: top; }
thead th { border-bottom: 2px solid; }
tbody tr:not(.other) { border-top: 1px solid #ddd; }
.other { color: #555; }
.other td:nth-child(2) { padding-left: 2rem; font-style: italic; }
.number { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; }
.holds { color: #00694b; } .close { color: #855d00; } .fails { color: #b3261e; font-weight: bold; }
.figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 30rem), 1fr)); gap: 2rem; }
figure { margin: 0; } figure.wide { grid-column: 1 / -1; }
img { max-width: 100%; height: auto; }
figcaption { font-size: 0.85rem; padding-left: 0.75rem; }`;

function sourceOf({ method, approximation }: ClaimRow): string {
  if (method === "simulate") return "simulation";
  return approximation ? `${approximation} approximation` : "exact formula";
}

function claimLine(row: ClaimRow): string {
  const { figure, claim, reading, computedPercent, standardError, verdict } = row;
  const error = standardError ? ` ± ${numeral(standardError, 1)}` : "";
  const computed = computedPercent?.toFixed(1).replace("-", "−").concat(error) ?? "too few trials";
  return `<tr${reading ? ' class="other"' : ""}>
<td>${reading ? "" : `<a href="#figure-${figure}">${figure}</a>`}</td><td>${escapeXml(reading || claim)}</td>
<td class="number">${row.thesisPercent}</td><td class="number">${computed}</td>
<td class="${verdict ?? ""}">${verdict ?? ""}</td><td>${sourceOf(row)}</td></tr>`;
}

function claimTable(rows: ClaimRow[]): string {
  if (rows.length === 0) return "<p>The thesis quotes no number for these figures.</p>";
  const plain = rows.filter(({ reading }) => !reading);
  const tally = ["holds", "close", "fails"].map(
    (verdict) => `${verdict} ${plain.filter((row) => row.verdict === verdict).length}`,
  );
  return `<p>Quoted numbers: ${plain.length} (${tally.join(", ")}). A number <b>holds</b> if the computed one
rounds to it or is within 5% of it, and is <b>close</b> within 20%. Gains and losses are relative.
“50×” is 50 small cells per macro station, Rc is a breakpoint, N is the reuse factor, and the
SINR threshold is 0 dB unless said. Indented lines are other ways to read a claim, and ± is one
standard error. <a href="claims.csv">claims.csv</a> has every digit.</p>
<div class="scroll"><table>
<thead><tr><th>Figure</th><th>Claim</th><th class="number">Thesis, %</th><th class="number">Computed, %</th><th>Verdict</th><th>By</th></tr></thead>
<tbody>
${rows.map(claimLine).join("\n")}
</tbody></table></div>`;
}

function figureBlock(figure: Figure): string {
  const name = `figure-${figure.id}`;
  return `<figure id="${name}"${"panels" in figure ? ' class="wide"' : ""}>
<img src="${name}.svg" alt="Figure ${figure.id}. ${escapeXml(figure.title)}">
<figcaption><a href="${name}.svg">${name}.svg</a> · <a href="${name}.csv">${name}.csv</a></figcaption>
</figure>`;
}

export function report(
  { version, seed, rows, warnings }: ReproduceResult,
  figures: Figure[],
): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>The thesis, recomputed</title>
<style>${STYLE}
</style>
</head>
<body>
<h1>The thesis, recomputed</h1>
<p>Figures and numbers of chapters 3 and 4 of K. Shehzad, <cite>Coverage Analysis of Dense
Heterogeneous Cellular Networks using Dual-Slope Path Loss Model</cite>, PhD thesis, 2021, as
hetcov ${version} computes them from seed ${seed}. The figures follow the thesis's text, so their axes may
differ from the printed ones.</p>
${warnings.map((warning) => `<p class="fails">${escapeXml(warning)}</p>\n`).join("")}<h2>Quoted numbers</h2>
${claimTable(rows)}
<h2>Figures</h2>
<div class="figures">
${figures.map(figureBlock).join("\n")}
</div>
</body>
</html>
`;
}
