import { byId, html, sentence } from "./dom.js";
import * as editor from "./editor.js";
import { Engine } from "./engine.js";
import { linked, linkTo } from "./link.js";
import * as simulator from "./simulator.js";

const verdict = byId("verdict", HTMLElement);
const status = byId("status", HTMLElement);
const progress = byId("progress", HTMLElement);
const play = byId("play", HTMLElement);
const stop = byId("stop", HTMLButtonElement);
const menu = byId("examples", HTMLSelectElement);
const link = byId("link", HTMLAnchorElement);

const engine = new Engine(() => Number(byId("memory", HTMLSelectElement).value) * 2 ** 20, (reason) => {
  simulator.hide();
  status.textContent = `The engine has stopped: ${reason}.`;
});

let timer = 0;
/** The user can type, or follow a link, before the examples have come. */
let begun = false;

/** Shows for how long the engine has been at work, and lets the user stop it. */
function watch() {
  const clock = byId("clock", HTMLElement), start = Date.now();
  stop.setAttribute("aria-disabled", String(!engine.busy));
  document.body.classList.toggle("busy", engine.busy);
  clearInterval(timer);
  clock.textContent = "";
  if (engine.busy) {
    timer = setInterval(() => (clock.textContent = `${Math.round((Date.now() - start) / 1000)} s`), 1000);
  } else {
    progress.textContent = "";
  }
}

/** @param {Job} job @param {(update: Update) => void} report */
async function ask(job, report) {
  const end = engine.ask(job, report);
  watch();
  await end;
  watch();
}

/** Takes away all that was said of the text before. @param {string} hint */
function forget(hint) {
  begun = true;
  if (engine.busy) engine.stop();
  editor.unmark();
  simulator.hide();
  verdict.textContent = "";
  status.textContent = hint;
  play.hidden = true;
  link.href = linkTo(editor.source());
}

/** @param {Update} update */
function show(update) {
  if (update.progress) progress.textContent = update.progress;
  if (update.marks) editor.mark(update.marks, apply);
  if (update.failure) status.textContent = sentence(update.failure);
  if (update.verdict) {
    verdict.textContent = update.verdict;
    verdict.className = update.verdict.toLowerCase();
    status.textContent = update.verdict === "Realizable" ? "A controller can keep every guarantee." : "No controller can keep every guarantee.";
  }
  if (update.play) {
    byId("play-text", HTMLElement).textContent = update.play;
    play.hidden = false;
  }
  if (update.board) simulator.show(update.board, ask);
}

function solve() {
  forget("");
  history.replaceState(null, "", link.href);
  ask({ solve: editor.source() }, show);
  progress.textContent = "Starting";
}

/** @param {string} suggestion */
function apply(suggestion) {
  editor.append(suggestion);
  menu.value = "";
  solve();
}

/** @param {Source} source */
function open(source) {
  editor.load(source);
  solve();
}

function openLink() {
  const source = linked();
  if (source) {
    menu.value = "";
    open(source);
  }
  return source !== null;
}

byId("solve", HTMLButtonElement).onclick = solve;
stop.onclick = () => {
  if (!engine.busy) return;
  engine.stop();
  simulator.hide();
  status.textContent = "Stopped.";
};
link.addEventListener("click", async (event) => {
  event.preventDefault();
  history.replaceState(null, "", link.href);
  const copied = await navigator.clipboard?.writeText(link.href).then(() => true, () => false);
  byId("copied", HTMLElement).textContent = copied ? "Copied." : "The link is in the address bar.";
  setTimeout(() => (byId("copied", HTMLElement).textContent = ""), 4000);
});
editor.onEdit(() => {
  menu.value = "";
  forget("Press Solve, or Ctrl+Enter.");
});
document.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    solve();
  }
});
addEventListener("hashchange", openLink);

/** @type {Example[]} */
const examples = await (await fetch("examples.json")).json();
menu.append(...examples.map(({ title }, value) => html("option", { value }, [title])));
menu.onchange = () => open(examples[Number(menu.value)].source);
if (!begun && !openLink()) {
  menu.value = "0";
  open(examples[0].source);
}
