import { byId, html } from "./dom.js";

const text = byId("text", HTMLTextAreaElement);
const language = byId("language", HTMLSelectElement);
const inputs = byId("inputs", HTMLInputElement);
const timing = byId("timing", HTMLSelectElement);
const lines = byId("lines", HTMLElement);
const list = byId("marks", HTMLElement);

/** @type {Mark[]} */
let marks = [];
/** @type {number[]} */
let blamed = [];

/** @returns {Source} */
export function source() {
  return { language: language.value, text: text.value, inputs: inputs.value, timing: timing.value };
}

/** A choice that the page does not offer stays empty, and the engine refuses it. @param {Source} source */
export function load(source) {
  language.value = source.language;
  text.value = source.text;
  inputs.value = source.inputs;
  timing.value = source.timing;
  text.setSelectionRange(0, 0);
  text.scrollTo(0, 0);
  unmark();
}

export function unmark() {
  marks = [];
  blamed = [];
  list.replaceChildren();
  byId("formula", HTMLElement).hidden = !language.value.startsWith("ltl");
  paint();
}

/** @param {Mark[]} more @param {(line: string) => void} apply is called with a suggestion that the user picks */
export function mark(more, apply) {
  for (const m of more) {
    if (m.kind === "suggestion") {
      const button = html("button", { type: "button", class: "apply" }, ["Apply"]);
      button.onclick = () => apply(m.text);
      list.append(html("li", { class: "helpful" }, [button, " ", html("b", {}, [m.kind]), ": ", html("code", {}, [m.text])]));
      continue;
    }
    const rules = m.rules ?? [];
    const item = html("li", { class: severity(m) }, [linkTo(m, `Line ${m.line}`), " ", html("b", {}, [m.kind]), `: ${m.text}`]);
    if (rules.length > 0) item.append(html("div", {}, rules.flatMap((rule) => [linkTo(rule, rule.text), " "])));
    list.append(item);
    marks.push(m, ...rules);
  }
  paint();
}

/** @param {Mark} m @param {string} label */
function linkTo(m, label) {
  const button = html("button", { type: "button", class: "link" }, [label]);
  button.onclick = () => select(m);
  return button;
}

/** Adds a line at the end of the text, and selects it. @param {string} line */
export function append(line) {
  text.value = `${text.value.trimEnd()}\n${line}\n`;
  select({ line: text.value.split("\n").length - 1, column: 0, kind: "", text: line });
}

/** Shows the rules that a run breaks. @param {number[]} numbers */
export function blame(numbers) {
  blamed = numbers;
  paint();
}

/** @param {() => void} edited */
export function onEdit(edited) {
  for (const field of [text, language, inputs, timing]) field.addEventListener("input", edited);
}

/** @param {Mark} m */
function severity(m) {
  return m.kind === "error" || m.kind === "conflict" ? "bad" : "doubtful";
}

/** Columns count characters, and a selection UTF-16 units. @param {Mark} m */
function select(m) {
  const all = text.value.split("\n");
  const line = all[m.line - 1] ?? "";
  const start = all.slice(0, m.line - 1).reduce((sum, before) => sum + before.length + 1, 0);
  const column = [...line].slice(0, Math.max(m.column - 1, 0)).join("").length;
  text.focus();
  text.setSelectionRange(start + column, start + line.length);
  text.scrollTop = (m.line - 3) * lineHeight();
}

function lineHeight() {
  return parseFloat(getComputedStyle(text).lineHeight);
}

/** Draws the numbers and the marks of the lines in view, behind the text. */
function paint() {
  const height = lineHeight();
  const first = Math.floor(text.scrollTop / height);
  const last = Math.min(text.value.split("\n").length, first + text.clientHeight / height + 2);
  lines.replaceChildren();
  lines.style.top = `${first * height - text.scrollTop}px`;
  for (let line = first + 1; line <= last; line++) {
    const kinds = [...marks.filter((m) => m.line === line).map(severity), blamed.includes(line) ? "blamed" : ""];
    lines.append(html("div", { class: kinds.join(" "), "data-line": line }));
  }
}

text.addEventListener("scroll", paint);
new ResizeObserver(paint).observe(text);
