import { html } from "./dom.js";

/** @param {Signal} signal @param {number} value */
export function format(signal, value) {
  return signal.values?.[value] ?? String(value);
}

/**
 * A timing diagram that is a table, so that it can be read out too.
 * @param {Board} board @param {Run} run
 */
export function waves(board, run) {
  const taken = run.steps.map((values, step) => [...values, ...run.variables[step]]);
  const columns = run.next ? [...taken, run.next] : taken;
  /** @param {number} step */
  const phase = (step) => (step === run.brokenAt ? "broken" : step === run.steps.length ? "coming" : "");
  const head = columns.map((_, step) => html("th", { scope: "col", class: phase(step) }, [String(step)]));
  const rows = [...board.signals, ...board.variables].map((signal, i) => {
    const cells = columns.map((values, step) => {
      if (i >= values.length) return html("td", { class: "coming" }, ["?"]);
      const shape = !signal.boolean ? "bus" : values[i] ? "high" : "low";
      const change = step > 0 && columns[step - 1][i] !== values[i] ? "change" : "";
      return html("td", { class: phase(step) }, [html("div", { class: `${shape} ${change}` }, [format(signal, values[i])])]);
    });
    const kind = i >= board.signals.length ? "variable" : signal.input ? "input" : "output";
    return html("tr", { class: kind }, [html("th", { scope: "row" }, [signal.name]), ...cells]);
  });
  return html("table", {}, [html("tr", {}, [html("th", { scope: "row" }, ["step"]), ...head]), ...rows]);
}
