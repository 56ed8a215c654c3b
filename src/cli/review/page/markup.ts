export const STYLE = `
:root {
  color-scheme: light dark;
  --page: light-dark(#ffffff, #14171c);
  --panel: light-dark(#f5f6f8, #1d2128);
  --edge: light-dark(#d8dce2, #343a44);
  --text: light-dark(#1c2128, #e4e8ee);
  --quiet: light-dark(#59636e, #9aa4b1);
  --accent: light-dark(#1f6feb, #58a6ff);
  --added: light-dark(#e4f8e9, #15291d);
  --added-word: light-dark(#a6e9b8, #23613a);
  --removed: light-dark(#fdecea, #331b1e);
  --removed-word: light-dark(#f8bcb6, #7a2e33);
}
* { box-sizing: border-box; }
html { scroll-padding-top: 5rem; }
body { margin: 0; background: var(--page); color: var(--text); font: 15px/1.5 system-ui, sans-serif; }
header { position: sticky; top: 0; z-index: 1; background: var(--page); border-bottom: 1px solid var(--edge); }
header > div, main { max-width: 72rem; margin: 0 auto; padding: 0.75rem 1rem; }
header > div { display: flex; flex-wrap: wrap; gap: 0.5rem 0.75rem; align-items: center; }
h1 { margin: 0; font-size: 1.15rem; }
h2 { margin: 1.75rem 0 0.5rem; font-size: 1.05rem; }
a { color: var(--accent); }
input, select, button { padding: 0.3rem 0.5rem; border: 1px solid var(--edge); border-radius: 6px; background: var(--panel); color: inherit; font: inherit; }
input { flex: 1; min-width: 8rem; }
select { max-width: 14rem; }
code, .file, .number, .sign { font: 13px/1.55 ui-monospace, monospace; }
code { white-space: pre-wrap; overflow-wrap: anywhere; tab-size: 4; }
.quiet, .number, .sign, .count { color: var(--quiet); }
#totals { display: grid; grid-template-columns: repeat(auto-fit, minmax(9rem, 1fr)); gap: 0.75rem; margin-top: 0.5rem; }
.total { padding: 0.6rem 0.9rem; border-radius: 8px; background: var(--panel); color: var(--quiet); }
.total strong { display: block; color: var(--text); font-size: 1.6rem; }
.charts { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(22rem, 100%), 1fr)); gap: 0 2.5rem; }
.row { display: grid; grid-template-columns: 9.5rem 1fr 6rem; gap: 0.6rem; align-items: center; }
.name { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.count { text-align: right; font-variant-numeric: tabular-nums; }
.bar { display: flex; height: 0.75rem; }
.changed { background: var(--accent); }
.skipped { background: var(--edge); }
h2 small { margin-left: 0.5rem; color: var(--quiet); font-weight: normal; }
h2 i { display: inline-block; width: 0.65rem; height: 0.65rem; margin: 0 0.3rem; }
.hunk { border: 1px solid var(--edge); border-top: 0; }
.hunk:has(.file) { margin-top: 1rem; border-top: 1px solid var(--edge); }
.file { margin: 0; padding: 0.45rem 0.75rem; background: var(--panel); font-weight: 600; overflow-wrap: anywhere; }
.tags { padding: 0.25rem; }
.tag { margin-left: 0.5rem; padding: 0 0.5rem; border: 1px solid var(--edge); border-radius: 1rem; color: var(--quiet); font-size: 12px; white-space: nowrap; }
.line { display: grid; grid-template-columns: 3.5rem 1.5rem 1fr; }
.number, .sign { text-align: right; user-select: none; }
.sign { text-align: center; }
.added { background: var(--added); }
.removed { background: var(--removed); }
mark { border-radius: 2px; background: var(--removed-word); color: inherit; }
.added mark { background: var(--added-word); }
.token-k { color: light-dark(#a626a4, #d2a8ff); }
.token-s { color: light-dark(#0a5c36, #8ddb9c); }
.token-n { color: light-dark(#0550ae, #79c0ff); }
.token-c { color: var(--quiet); font-style: italic; }
.reason { margin-bottom: 0.5rem; border: 1px solid var(--edge); }
summary { padding: 0.45rem 0.75rem; background: var(--panel); cursor: pointer; }
.skip { padding: 0.45rem 0.75rem; border-top: 1px solid var(--edge); overflow-wrap: anywhere; }
.evidence { display: flex; flex-wrap: wrap; gap: 0 0.75rem; padding-left: 0.6rem; border-left: 3px solid var(--edge); font-size: 13px; }
.more { display: block; margin: 0.75rem auto; cursor: pointer; }
.error { padding: 0.45rem 0.75rem; background: var(--removed); overflow-wrap: anywhere; }
@media (max-width: 40rem) { header { position: static; } }
`;

const LEGEND = '<small><i class="changed"></i>changed /<i class="skipped"></i>skipped</small>';

export const BODY = `
<header><div>
  <h1>immutify</h1>
  <a href="#changes">Changes</a>
  <a href="#skipped">Skipped</a>
  <select id="transform" aria-label="Transform"><option value="">All transforms</option></select>
  <select id="package" aria-label="Package"><option value="">All packages</option></select>
  <input id="search" type="search" aria-label="Filter by text" placeholder="Filter by file, name or code">
  <select id="theme" aria-label="Theme">
    <option value="light dark">System theme</option><option value="light">Light</option><option value="dark">Dark</option>
  </select>
</div></header>
<main>
  <noscript>This report needs JavaScript. It makes no network request.</noscript>
  <div id="errors"></div>
  <div id="totals"></div>
  <div class="charts">
    <section><h2>By transform ${LEGEND}</h2><div id="by-transform"></div></section>
    <section><h2>By package ${LEGEND}</h2><div id="by-package"></div></section>
  </div>
  <h2 id="changes">Changes</h2>
  <div id="diffs"></div>
  <h2 id="skipped">Skipped, by reason</h2>
  <div id="skips"></div>
</main>`;
