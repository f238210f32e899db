"use strict";
// Users' text reaches the page only as text nodes, and never as markup.
const SENTENCES_AT_A_TIME = 50, LISTED = 15, NEIGHBOURS = 10, LONGEST_LABEL = 24, LONGEST_NAME = 80;
const ROLES = ["agent", "patient", "recipient"];
const byId = id => document.getElementById(id);
const folded = text => text.normalize("NFKD").replace(/\p{M}/gu, "").replace(/’/g, "'").toLowerCase();
const cut = (text, size) => [...text].length > size ? [...text].slice(0, size - 1).join("") + "…" : text;
const entries = JSON.parse(byId("data").textContent), settings = entries.pop();
const chosen = {participant: null, relation: null};
const facts = [], relationsOfForm = new Map();
let shown = [], drawn = 0;

function load() {
  const own = settings.columns.filter(name => !settings.ofSentences.includes(name));
  for (const [text, [file, id, page], rows] of entries) {
    const sentence = {text, file, id, page, facts: []}, letters = [...text];
    for (const [cells, marks] of rows) {
      const fact = {sentence, marks, cells: {}}, {cells: named} = fact;
      own.forEach((name, i) => named[name] = cells[i]);
      const isNameless = role => marks.some(mark => mark[0] === role && mark[3]);
      fact.names = ROLES.map(x => named[x] && !isNameless(x) ? named[x].split(" | ") : []);
      fact.form = folded(letters.slice(marks[0][1], marks[0][2]).join(""));
      if (!relationsOfForm.has(fact.form)) relationsOfForm.set(fact.form, new Set());
      relationsOfForm.get(fact.form).add(named.relation);
      sentence.facts.push(fact);
      facts.push(fact);
    }
  }
}

function hasTerm(fact, term) {
  fact.words ??= folded(Object.entries(fact.cells)
    .filter(([name, cell]) => typeof cell === "string" && !/^modality$|_type$/.test(name))
    .map(([, cell]) => cell).join("\n")) + "\n" + fact.form;
  return fact.words.includes(term) || relationsOfForm.get(term)?.has(fact.cells.relation);
}

// A word that is part of no fact finds all the facts of its sentence.
function answers(fact, term) {
  const {sentence} = fact;
  if (hasTerm(fact, term)) return true;
  sentence.words ??= folded(sentence.text);
  return sentence.words.includes(term) && !sentence.facts.some(other => hasTerm(other, term));
}

function hasStatus({cells}, status) {
  if (status === "asserted" || status === "negated") return cells[status];
  return status === "reported" ? cells.source !== null : !status || cells.modality === status;
}

function update() {
  const terms = folded(byId("search").value).split(/\s+/).filter(Boolean);
  const status = byId("status").value, least = Number(byId("confidence").value);
  shown = facts.filter(fact => fact.cells.confidence >= least && hasStatus(fact, status)
    && (chosen.relation === null || fact.cells.relation === chosen.relation)
    && (chosen.participant === null || fact.names.some(own => own.includes(chosen.participant)))
    && terms.every(term => answers(fact, term)));
  const sentences = new Set(shown.map(fact => fact.sentence)).size;
  byId("least").value = `${Math.round(100 * least)}%`;
  byId("count").value = `${shown.length.toLocaleString("en")} of ${facts.length.toLocaleString("en")} facts, `
    + `in ${sentences.toLocaleString("en")} ${sentences === 1 ? "sentence" : "sentences"}`;
  byId("chosen").replaceChildren(...Object.entries(chosen).filter(([, name]) => name !== null)
    .map(([kind, name]) => make("button", {onclick: () => choose(kind, null)}, `${name} ✕`)));
  list("participant", fact => new Set(fact.names.flat()));
  list("relation", fact => [fact.cells.relation]);
  drawNetwork();
  byId("sentences").replaceChildren();
  drawn = 0;
  drawMore();
}

function choose(kind, name) {
  chosen[kind] = name;
  update();
}

function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

function commonest(items, most) {
  const counts = new Map();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]).slice(0, most);
}

// The second number keeps what is denied, unreal or reported apart from what the text says is so.
function list(kind, namesOf) {
  const namesIn = own => own.flatMap(fact => [...namesOf(fact)]);
  const rows = commonest(namesIn(shown), LISTED);
  const asserted = new Map(commonest(namesIn(shown.filter(fact => fact.cells.asserted)), Infinity));
  byId(`${kind}s`).replaceChildren(...rows.map(([name, count]) => {
    const sure = asserted.get(name) ?? 0, title = `${sure} that the text says are so, and ${count - sure} others`;
    const button = make("button", {onclick: () => choose(kind, name), title}, make("span", {}, cut(name, LONGEST_NAME)),
      make("span", {}, String(sure), make("small", {}, count > sure ? ` +${count - sure}` : "")));
    button.style.setProperty("--share", `${100 * count / rows[0][1]}%`);
    return make("li", {}, button);
  }));
}

function drawMore() {
  for (let count = 0; count < SENTENCES_AT_A_TIME && drawn < shown.length; count++) {
    const {sentence} = shown[drawn], own = [];
    while (shown[drawn]?.sentence === sentence) own.push(shown[drawn++]);
    const text = make("p", {dir: "auto"}), mark = some => text.replaceChildren(...marked(sentence.text, some));
    const place = [sentence.file, sentence.id && `id ${sentence.id}`, sentence.page && `page ${sentence.page}`];
    const lines = own.map(fact => {
      const alone = () => mark([fact]), all = () => mark(own);
      return make("li", {tabIndex: 0, onmouseenter: alone, onfocus: alone, onmouseleave: all, onblur: all}, ...described(fact));
    });
    mark(own);
    byId("sentences").append(make("article", {}, text, make("ul", {}, ...lines), make("small", {}, place.filter(Boolean).join(", "))));
  }
  byId("more").hidden = drawn === shown.length;
}

// Where spans overlap, the shorter one shows. Offsets count code points, as Python's do.
function marked(text, own) {
  const letters = [...text], roles = letters.map(() => ""), parts = [];
  const marks = own.flatMap(fact => fact.marks).sort((a, b) => b[2] - b[1] - (a[2] - a[1]));
  for (const [role, start, end] of marks) roles.fill(role, Math.max(start, 0), Math.max(end, 0));
  for (let start = 0, end = 0; start < letters.length; start = end) {
    while (end < letters.length && roles[end] === roles[start]) end++;
    const part = letters.slice(start, end).join("");
    parts.push(roles[start] ? make("mark", {className: roles[start]}, part) : part);
  }
  return parts;
}

function described({cells}) {
  const parts = [["agent"], ["relation"], ["patient"], ["attribute", "patient"], ["recipient"]]
    .filter(([name]) => cells[name])
    .flatMap(([name, style = name]) => [make("mark", {className: style}, cut(cells[name], LONGEST_NAME)), " "]);
  const status = settings.wording[cells.modality][Number(cells.negated)] + (cells.source ? `, according to ${cells.source}` : "");
  const className = cells.negated ? "negated" : cells.asserted ? "" : "unreal";
  return [...parts, "— ", make("em", {className}, status), make("small", {}, ` ${Math.round(100 * cells.confidence)}% sure`)];
}

function shape(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

// Those who act on the chosen participant stand on its left, and those whom it acts on, on its right.
function drawNetwork() {
  const centre = chosen.participant, figure = byId("network"), shapes = [];
  const keepsAll = byId("status").value !== "";
  figure.hidden = centre === null;
  if (figure.hidden) return;
  for (const side of [-1, 1]) {
    const ties = shown.filter(fact => keepsAll || fact.cells.asserted).flatMap(({names: [agents, ...others], cells}) => {
      const [near, far] = side > 0 ? [agents, others.flat()] : [others.flat(), agents];
      return near.includes(centre) ? far.filter(name => name !== centre).map(name => [name, cells.relation]) : [];
    });
    const rows = commonest(ties.map(([name]) => name), NEIGHBOURS);
    rows.forEach(([name, count], i) => {
      const y = (i - (rows.length - 1) / 2) * 32;
      const [[relation]] = commonest(ties.filter(tie => tie[0] === name).map(tie => tie[1]), 1);
      const link = shape("a", {}, shape("text", {x: side * 278, y, "text-anchor": side > 0 ? "start" : "end"}, `${cut(name, LONGEST_LABEL)} (${count})`));
      link.onclick = () => choose("participant", name);
      shapes.unshift(shape("line", {x1: 0, y1: 0, x2: side * 270, y2: y, "stroke-width": 1 + 4 * count / rows[0][1]}));
      shapes.push(link, shape("text", {class: "tie", x: side * 205, y: 0.76 * y, "text-anchor": "middle"}, `${relation} →`));
    });
  }
  const label = shape("text", {"text-anchor": "middle", "font-weight": 700, "font-size": 16}, cut(centre, LONGEST_LABEL));
  figure.querySelector("svg").replaceChildren(...shapes, label);
  figure.querySelector("figcaption").textContent = `Who acts on ${centre}, and whom or what ${centre} acts on, `
    + `in the facts ${keepsAll ? "of the chosen status" : "that the text says are so"}.`;
}

// As in the command's own tables, an apostrophe keeps a spreadsheet from running a cell as a formula.
function csvCell(value) {
  if (typeof value === "boolean") return value ? "True" : "False";
  let text = String(value ?? "").trim().replace(/\s+/g, " ").replace(/(;"*(?: +(?=[=＝]))?)(?=[-=+@＝＋－＠])/g, "$1'");
  if (/^[-=+@＝＋－＠]/.test(text) && !/^[-+]\d+([.,]\d+)?$/.test(text)) text = `'${text}`;
  return /[",]/.test(text) ? `"${text.replace(/"/g, '""')}"` : text;
}

function asCsv() {
  const rows = shown.map(({sentence, cells}) => settings.columns.map(name =>
    name === "sentence" ? sentence.text : settings.ofSentences.includes(name) ? sentence[name] : cells[name]));
  return [settings.columns, ...rows].map(row => row.map(csvCell).join(",") + "\n").join("");
}

byId("save").onclick = () => {
  const href = URL.createObjectURL(new Blob(["\ufeff", asCsv()], {type: "text/csv"}));
  make("a", {href, download: "facts.csv"}).click();
};
byId("more").onclick = drawMore;
for (const id of ["search", "status", "confidence"]) byId(id).oninput = update;
load();
update();
