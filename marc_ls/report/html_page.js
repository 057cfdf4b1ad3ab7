// Draws the report from the data that html.py wrote. Record text only ever becomes text nodes.
"use strict";

const PAGE_SIZE = 50;
const MOST_PRINTED = 2000;
const MOST_LINES = 1000; // Of one record, besides those with findings.
const LONGEST_RUN = { brief: 500, whole: 10000 }; // Of text between marks.
const SEVERITIES = {
  error: "Not valid MARC 21",
  warning: "Obsolete, or almost surely a mistake",
  info: "A convention, or worth a look",
};
const FACETS = ["severity", "cause", "rule", "tag", "path"];
const INVISIBLE = /[\p{Cc}\p{Cs}\u061c\u200b\u200e\u200f\u2028-\u202e\u2066-\u2069\ufeff]/gu;

const find = (selector) => document.querySelector(selector);
const summary = JSON.parse(find("#summary").textContent);
const filters = find("#filters").elements;
const view = { all: [], matching: [], page: 0, fileNames: new Map() };

async function start() {
  const records = await readRecords();
  for (const record of records) {
    record.title = titleOf(record.text);
    record.words = folded(`${record.id ?? ""} ${record.title}`);
    for (const finding of record.findings) {
      view.all.push(Object.assign(finding, { record, path: record.path, tag: finding.tag ?? "no tag" }));
    }
  }
  view.fileNames = withoutSharedFolder([...new Set(records.map((record) => record.path))]);
  drawHeading(records.length);
  if (view.all.length) {
    fillFilters();
    listen();
    applyFilters();
    find("main").hidden = false;
  }
  find("#plain-summary").hidden = true;
}

// Data

async function readRecords() {
  const batches = [];
  for (const script of document.querySelectorAll("script.records")) {
    const text = script.textContent;
    batches.push(script.type === "application/gzip" ? await unpack(text) : JSON.parse(text));
  }
  return batches.flat();
}

function unpack(base64) {
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return new Response(new Response(bytes).body.pipeThrough(new DecompressionStream("gzip"))).json();
}

function titleOf(text) {
  const field = /^=245[^$\r\n]*(.{0,400})/mu.exec(text) ?? /^=1\d\d[^$\r\n]*(.{0,400})/mu.exec(text);
  const words = (field?.[1] ?? "").replace(/\$[\dch][^$]*/g, "").replace(/\s*\$./g, " ");
  const title = words.trim().replace(/[\s/:;,=]+$/, "");
  return title.length > 140 ? `${part(title, 0, 140)}…` : title;
}

function withoutSharedFolder(paths) {
  let folder = /^.*[\\/]/.exec(paths[0] ?? "")?.[0] ?? "";
  while (!paths.every((path) => path.startsWith(folder))) folder = folder.replace(/[^\\/]*.$/s, "");
  return new Map(paths.map((path) => [path, path.slice(folder.length)]));
}

// So that "cafe" finds "Café", composed or not.
function folded(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

// Filters

function fillFilters() {
  for (const facet of FACETS) {
    const values = new Set(view.all.map((finding) => finding[facet]));
    for (const value of facet === "severity" ? Object.keys(SEVERITIES) : [...values].sort()) {
      filters[facet].add(new Option(visible(facet === "path" ? view.fileNames.get(value) : value), value));
    }
  }
  filters.path.parentElement.hidden = view.fileNames.size < 2;
}

function listen() {
  find("#filters").oninput = applyFilters;
  find("#filters").onsubmit = (event) => event.preventDefault();
  find("#clear").onclick = () => {
    find("#filters").reset();
    applyFilters();
  };
  find("#whole").onchange = () => turnTo(view.page);
  find("#page").onchange = (event) => turnTo(Math.trunc(event.target.value) - 1);
  for (const button of document.querySelectorAll("nav button")) {
    button.onclick = () => {
      turnTo(view.page + (button.className === "next" ? 1 : -1));
      find("#list-heading").scrollIntoView({ block: "nearest" });
    };
  }
  window.onbeforeprint = () => drawList(0, MOST_PRINTED);
  window.onafterprint = () => turnTo(view.page);
}

function applyFilters() {
  const words = folded(filters.search.value).split(/\s+/).filter(Boolean);
  const found = view.all.filter((finding) =>
    words.every((word) => {
      finding.words ??= folded(`${finding.message} ${finding.rule}`);
      return finding.words.includes(word) || finding.record.words.includes(word);
    }),
  );
  // A chart ignores its own filter, so that its other bars stay there to be chosen.
  const allBut = (ignored) => {
    const chosen = FACETS.filter((facet) => facet !== ignored && filters[facet].value);
    const wanted = chosen.map((facet) => [facet, filters[facet].value]);
    return found.filter((finding) => wanted.every(([facet, value]) => finding[facet] === value));
  };
  view.matching = allBut(null);
  drawSeverities(allBut("severity"));
  drawChart("cause", allBut("cause"));
  drawChart("rule", allBut("rule"));
  drawChart("tag", allBut("tag"));
  drawManual(filters.rule.value);
  turnTo(0);
}

function filterButton(facet, value, className, ...children) {
  const button = element("button", className, ...children);
  const isChosen = filters[facet].value === value;
  button.id = `${facet}-is-${value}`;
  button.setAttribute("aria-pressed", isChosen);
  button.onclick = () => {
    filters[facet].value = isChosen ? "" : value;
    applyFilters();
    document.getElementById(button.id)?.focus(); // Drawing replaced this button.
  };
  return button;
}

// Overview

function drawHeading(recordsWithFindings) {
  const { files, records, fixed, failures } = summary;
  const onlyName = files === 1 && [...view.fileNames.values()][0];
  const source = onlyName ? visible(onlyName) : counted(files, "file");
  document.title = `MARC 21 check of ${source}`;
  find("#scope").textContent =
    `Checked ${counted(records, "record")} in ${source}.` +
    (recordsWithFindings ? ` ${counted(view.all.length, "finding")} in ${counted(recordsWithFindings, "record")}.` : "") +
    (fixed ? ` ${counted(fixed, "finding")} already fixed.` : "");
  find("#failures").hidden = !failures.length;
  find("#failures h2").textContent = `${counted(failures.length, "file")} could not be checked`;
  for (const failure of failures) find("#failures ul").append(element("li", "", failure));
  find("#verdict").hidden = view.all.length > 0 || failures.length > 0;
  find("#verdict").textContent = records ? "No findings." : "There were no records to check.";
}

function drawSeverities(findings) {
  const buttons = Object.entries(SEVERITIES).map(([severity, meaning]) => {
    const count = findings.filter((finding) => finding.severity === severity).length;
    const parts = [element("strong", "", counted(count, severity)), element("span", "faint", meaning)];
    return filterButton("severity", severity, `panel ${severity}`, ...parts);
  });
  find("#severities").replaceChildren(...buttons);
}

function drawChart(facet, findings) {
  const tallies = new Map();
  for (const finding of findings) {
    const value = finding[facet];
    if (!tallies.has(value)) tallies.set(value, { value, total: 0, error: 0, warning: 0, info: 0 });
    tallies.get(value).total++;
    tallies.get(value)[finding.severity]++;
  }
  const rows = [...tallies.values()].sort((a, b) => b.total - a.total || a.value.localeCompare(b.value));
  const bars = rows.map((row) => {
    const severities = Object.keys(SEVERITIES).filter((severity) => row[severity]);
    const track = element("span", "track");
    for (const severity of severities) {
      track.appendChild(element("span", severity)).style.width = `${(100 * row[severity]) / rows[0].total}%`;
    }
    const parts = [element("span", "", row.value), track, element("span", "", numeral(row.total))];
    const bar = filterButton(facet, row.value, "bar", ...parts);
    const counts = severities.map((severity) => counted(row[severity], severity)).join(", ");
    bar.title = facet === "rule" ? `${ruleSummary(row.value)}\n${counts}` : counts;
    return bar;
  });
  find(`#${facet}-chart`).replaceChildren(...bars);
  find(`#${facet}-total`).textContent = counted(rows.length, facet);
}

function drawManual(rule) {
  find("#manual").hidden = !rule;
  if (!rule) return;
  const paragraphs = summary.manuals[rule].split(/\n\n(?! )/).slice(1);
  find("#manual summary").replaceChildren(element("b", "", `${rule}: `), ruleSummary(rule));
  find("#manual div").replaceChildren(
    ...paragraphs.map((text) => Object.assign(element(text.includes("\n  ") ? "pre" : "p"), { textContent: text })),
  );
}

function ruleSummary(rule) {
  return summary.manuals[rule].split("\n")[0];
}

// Findings in their records. Only one page of them is ever in the document.

function turnTo(page) {
  const pages = Math.max(1, Math.ceil(view.matching.length / PAGE_SIZE));
  view.page = Math.min(Math.max(page, 0), pages - 1);
  Object.assign(find("#page"), { value: view.page + 1, max: pages });
  find("#pages").textContent = `of ${numeral(pages)}`;
  for (const button of document.querySelectorAll("nav button")) {
    button.disabled = view.page === (button.className === "next" ? pages - 1 : 0);
  }
  for (const nav of document.querySelectorAll("nav")) nav.hidden = pages === 1;
  drawList(view.page * PAGE_SIZE, PAGE_SIZE);
}

function drawList(first, most) {
  const shown = view.matching.slice(first, first + most);
  const total = view.matching.length;
  const range = shown.length < total ? `${numeral(first + 1)}–${numeral(first + shown.length)} of ` : "";
  const chosen = FACETS.filter((facet) => filters[facet].value).map((facet) => filters[facet].selectedOptions[0].text);
  if (filters.search.value.trim()) chosen.push(`“${filters.search.value.trim()}”`);
  find("#count").textContent = range + counted(total, "finding") + (chosen.length ? ` for ${chosen.join(", ")}` : "");
  const cards = [...grouped(shown, "record")].map(([record, findings]) =>
    recordCard(record, findings, find("#whole").checked),
  );
  find("#list").replaceChildren(...cards);
}

function recordCard(record, findings, isWhole) {
  const toggle = element("button", "link", isWhole ? "Show only the findings" : "Show the whole record");
  const facts = [`Record ${numeral(record.number)}`, record.id && `001 ${record.id}`, view.fileNames.get(record.path)];
  const title = element("h3", "", element("bdi", "", record.title || facts[0]));
  const heading = element("header", "", title, toggle, element("p", "faint", facts.filter(Boolean).join(" · ")));
  const card = element("article", "panel", heading);
  toggle.onclick = () => {
    const other = recordCard(record, findings, !isWhole);
    card.replaceWith(other);
    other.querySelector("button").focus();
  };
  const byLine = grouped(findings, "line");
  const lines = record.text.split(/\r\n|\r|\n/);
  const lastWithText = lines.findLastIndex((text) => text.trim());
  lines.forEach((text, line) => {
    if (byLine.has(line) || (isWhole && line <= lastWithText && line < MOST_LINES)) {
      const here = byLine.get(line) ?? [];
      const number = element("span", "", record.firstLine ? String(record.firstLine + line) : "");
      const marked = markedField(text, here, isWhole ? LONGEST_RUN.whole : LONGEST_RUN.brief);
      card.append(element("div", "line", element("div", "field", number, marked), ...here.map(findingNote)));
    }
  });
  if (isWhole && lastWithText >= MOST_LINES) {
    card.append(element("p", "faint", `After ${numeral(MOST_LINES)} lines, only those with findings are shown.`));
  }
  return card;
}

function findingNote(finding) {
  const rule = element("button", "link", finding.rule);
  rule.title = ruleSummary(finding.rule);
  rule.onclick = () => {
    filters.rule.value = finding.rule;
    applyFilters();
    find("#manual").open = true;
    find("#filters").scrollIntoView();
  };
  const badge = element("span", `badge ${finding.severity}`, finding.severity);
  const fix = finding.fix ? [" · Suggested: ", ...withQuotesIsolated(finding.fix)] : [];
  const footnote = element("small", "faint", rule, ...fix);
  return element("p", "finding", badge, " ", ...withQuotesIsolated(finding.message), footnote);
}

// A quoted right-to-left value must not carry off the words around it.
function withQuotesIsolated(text) {
  return text.split(/(?<=")([^"]*)(?=")/).map((piece, index) => (index % 2 ? element("bdi", "", piece) : piece));
}

// Each subfield is isolated, so that right-to-left text leaves the subfields in their order.
function markedField(text, findings, longest) {
  const field = element("span");
  let subfield = field;
  let awaitsCode = false;
  for (const [run, severity] of runsOf(text, findings)) {
    const cut = run.length > longest ? `${part(run, 0, longest / 2)} […] ${part(run, -longest / 2)}` : run;
    // A mark may end between a delimiter and its code.
    for (const piece of cut.match(awaitsCode ? /^.|\$.?|[^$]+/gsu : /\$.?|[^$]+/gsu) ?? [""]) {
      const isCode = awaitsCode || piece.startsWith("$");
      const content = isCode ? element("b", "", piece) : visible(piece);
      const node = severity ? element("mark", severity, content) : content;
      (isCode ? field : subfield).append(node);
      if (isCode) subfield = field.appendChild(element("bdi"));
      if (piece) awaitsCode = piece === "$";
    }
  }
  field.normalize();
  return field;
}

// The line in pieces, each with the severity of the finding that covers it. Columns are code points.
function* runsOf(text, findings) {
  const points = /[\ud800-\udfff]/.test(text) ? Array.from(text) : null;
  const slice = (start, end) => (points ? points.slice(start, end).join("") : text.slice(start, end));
  let done = 0;
  for (const { start, end, severity } of findings) {
    if (start > done) yield [slice(done, start), null];
    if (start >= done || end > done) yield [slice(Math.max(start, done), end), severity];
    done = Math.max(done, end);
  }
  yield [slice(done), null];
}

// Small tools

function element(name, className, ...children) {
  const made = document.createElement(name);
  if (className) made.className = className;
  made.append(...children.map((child) => (typeof child === "string" ? visible(child) : child)));
  return made;
}

function visible(text) {
  return text.replace(INVISIBLE, (each) => `<U+${each.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}>`);
}

// A slice, without the half of a character that either cut may leave.
function part(text, start, end) {
  return text.slice(start, end).replace(/^\p{Cs}|\p{Cs}$/gu, "");
}

function grouped(findings, key) {
  const groups = new Map();
  for (const finding of findings) {
    if (!groups.has(finding[key])) groups.set(finding[key], []);
    groups.get(finding[key]).push(finding);
  }
  return groups;
}

function numeral(count) {
  return count.toLocaleString("en");
}

function counted(count, noun) {
  return `${numeral(count)} ${noun}${count === 1 ? "" : "s"}`;
}

start().catch((error) => {
  find("#scope").textContent = `This browser could not draw the report, so only its totals follow. (${error})`;
});
