import { svg } from "./dom.js";

const letter = 7.3, line = 17, padding = 8, gap = 14, lane = 14, left = 18;

/**
 * Each state is a box with a row for each edge. The arrows into a state share a
 * lane at the side, so that no label ever lies on another.
 * @param {Picture} picture @param {Run} run
 */
export function drawing(picture, run) {
  /** @param {string[]} texts */
  const widest = (texts) => letter * Math.max(8, ...texts.map((text) => [...text].length));
  /** @param {Edge} edge */
  const conditions = (edge) => edge.when.map((text, i) => (i > 0 ? `or ${text}` : text));
  const middle = left + 2 * padding + widest(picture.edges.flatMap(conditions));
  const target = middle + 2 * padding + widest(picture.edges.map((edge) => edge.sets));
  const right = target + padding + letter * `to ${picture.states - 1}`.length;
  /** @type {SVGElement[]} */
  const shapes = [];
  /** @type {number[]} */
  const titles = [];
  /** @type {number[]} */
  const rows = [];
  let y = 2;
  for (let state = 0; state < picture.states; state++) {
    const top = y;
    const box = svg("g", { class: state === run.state ? "state current" : "state" });
    box.append(svg("rect", { class: "title", x: left, y, width: right - left, height: line + padding }));
    box.append(svg("text", { class: "name", x: left + padding, y: y + line }, [`State ${state}`]));
    titles.push(y + (line + padding) / 2);
    y += line + padding;
    for (const [i, edge] of picture.edges.entries()) {
      if (edge.from !== state) continue;
      const height = line * edge.when.length + padding;
      box.append(svg("rect", { class: i === run.edge ? "row taken" : "row", x: left, y, width: right - left, height }));
      for (const [k, text] of conditions(edge).entries()) box.append(svg("text", { class: "when", x: left + padding, y: y + line * (k + 1) }, [text]));
      box.append(svg("text", { class: "sets", x: middle + padding, y: y + line }, [edge.sets]));
      box.append(svg("text", { class: "quiet", x: target, y: y + line }, [`to ${edge.to}`]));
      rows[i] = y + height / 2;
      y += height;
    }
    box.append(svg("rect", { class: "frame", x: left, y: top, width: right - left, height: y - top }));
    shapes.push(box);
    y += gap;
  }
  /** @param {string} path @param {number} x @param {number} y @param {number} back @param {string} kind */
  const arrow = (path, x, y, back, kind) => svg("path", { class: `arrow ${kind}`, d: `${path}H${x}M${x + back} ${y - 4}L${x} ${y}L${x + back} ${y + 4}` });
  const arrows = picture.edges.map((edge, i) => {
    const x = right + lane * (edge.to + 1.5), from = rows[i], to = titles[edge.to], turn = 6 * Math.sign(to - from);
    const path = `M${right} ${from}H${x - 6}Q${x} ${from} ${x} ${from + turn}V${to - turn}Q${x} ${to} ${x - 6} ${to}`;
    return arrow(path, right + 2, to, 7, i === run.edge ? "taken" : "");
  });
  if (run.edge >= 0) arrows.push(...arrows.splice(run.edge, 1)); // on top
  const described = picture.edges.map((edge) => `From state ${edge.from}, when ${conditions(edge).join(" ")}: ${edge.sets}, and to state ${edge.to}.`);
  return svg("svg", { role: "img", "aria-label": described.join(" "), width: right + lane * (picture.states + 1), height: y - gap + 2 }, [
    ...shapes, arrow(`M1 ${titles[0]}`, left - 2, titles[0], -7, ""), ...arrows,
  ]);
}
