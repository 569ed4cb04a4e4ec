// A link holds its specification after the #, which a browser sends to no server.

/** @param {Source} source */
export function linkTo(source) {
  return new URL(`#${new URLSearchParams({ ...source })}`, location.href).href;
}

/** @returns {Source | null} */
export function linked() {
  const fields = new URLSearchParams(location.hash.slice(1));
  const text = fields.get("text");
  if (text === null) return null;
  return { text, language: fields.get("language") ?? "contract", inputs: fields.get("inputs") ?? "", timing: fields.get("timing") ?? "moore" };
}
