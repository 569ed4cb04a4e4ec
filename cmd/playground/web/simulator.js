import { byId, html, sentence } from "./dom.js";
import * as editor from "./editor.js";
import { drawing } from "./picture.js";
import { format, waves } from "./waves.js";

const panel = byId("simulator", HTMLElement);
const note = byId("note", HTMLElement);

/** The board in play. Input that still waits for any other is dropped. @type {Board | null} */
let current = null;

export function hide() {
  current = null;
  panel.hidden = true;
}

/** @param {Signal} signal @returns {{label: HTMLElement, value: () => number}} */
function control(signal) {
  if (signal.boolean) {
    const box = html("input", { type: "checkbox" });
    return { label: html("label", {}, [box, signal.name]), value: () => Number(box.checked) };
  }
  const field = signal.values
    ? html("select", {}, signal.values.map((name, value) => html("option", { value }, [name])))
    : html("input", { type: "number", required: "", min: signal.min, max: signal.max, value: signal.min });
  return { label: html("label", {}, [signal.name, field]), value: () => Number(field.value) };
}

/** Buttons are never disabled outright, as they would lose the keyboard's focus. @param {string} id @param {boolean} able */
function enable(id, able) {
  byId(id, HTMLButtonElement).setAttribute("aria-disabled", String(!able));
}

/** @param {Board} board @param {Run} run */
function render(board, run) {
  const diagram = byId("waves", HTMLElement);
  diagram.replaceChildren(waves(board, run));
  diagram.scrollLeft = diagram.scrollWidth;
  const coming = run.next?.map((value, i) => `${board.signals[i].name} = ${format(board.signals[i], value)}`);
  byId("coming", HTMLElement).textContent = coming?.length ? `The environment sets ${coming.join(", ")}.` : "";
  note.textContent = run.note;
  note.className = run.brokenAt >= 0 ? "bad" : "doubtful";
  editor.blame(run.lines);
  enable("step", !run.over);
  enable("back", run.steps.length > 0);
  enable("restart", run.steps.length > 0);
  byId("picture", HTMLElement).replaceChildren(board.picture ? drawing(board.picture, run) : "It is too large to draw.");
}

/** @param {{name: string, text: string}} file */
function save(file) {
  const href = URL.createObjectURL(new Blob([file.text], { type: "application/octet-stream" }));
  html("a", { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {Board} board @param {(job: Job, report: (update: Update) => void) => Promise<void>} ask */
export function show(board, ask) {
  const controls = board.signals.filter((signal) => signal.input === board.realizable).map(control);
  current = board;
  /** The moves that the engine has accepted. @type {number[][]} */
  let moves = [];
  /** @param {number[][]} wanted */
  const simulate = (wanted) => ask({ simulate: wanted }, ({ run, failure }) => {
    if (run) {
      moves = wanted.slice(0, run.steps.length); // none count once the user has lost
      render(board, run);
      panel.hidden = false;
    }
    if (failure) note.textContent = sentence(failure);
  });
  let answered = Promise.resolve();
  /**
   * Each input waits for the answer to the one before, since only the engine knows which moves count.
   * @param {() => number[][]} wanted
   */
  const play = (wanted) => {
    answered = answered.then(() => (current === board ? simulate(wanted()) : undefined));
  };
  byId("task", HTMLElement).textContent = board.realizable ? "Try it: you set the inputs" : "Try to win: you set the outputs";
  byId("winner", HTMLElement).textContent = board.realizable ? "The controller" : "The environment's strategy";
  byId("size", HTMLElement).textContent = `Latches: ${board.latches}. Gates: ${board.gates}.`;
  byId("controls", HTMLElement).replaceChildren(...controls.map(({ label }) => label));
  byId("move", HTMLFormElement).onsubmit = (event) => {
    event.preventDefault();
    const move = controls.map(({ value }) => value());
    play(() => [...moves, move]);
  };
  byId("back", HTMLButtonElement).onclick = () => play(() => moves.slice(0, -1));
  byId("restart", HTMLButtonElement).onclick = () => play(() => []);
  const problem = byId("download-problem", HTMLElement);
  problem.textContent = "";
  for (const button of byId("downloads", HTMLElement).querySelectorAll("button")) {
    button.onclick = () => ask({ download: button.value }, ({ file, failure }) => {
      problem.textContent = failure ? sentence(failure) : "";
      if (file) save(file);
    });
  }
  play(() => []);
}
