// Runs the engine off the main thread, one request after another.
importScripts("wasm_exec.js");

const go = new Go();
const started = (async () => {
  const response = await fetch("obligo.wasm");
  const { instance } = await WebAssembly.instantiate(await response.arrayBuffer(), go.importObject);
  go.run(instance);
})();

/** @param {Reply} message */
const reply = (message) => postMessage(message);

onmessage = async ({ data }) => {
  try {
    await started;
    obligo(JSON.stringify(data), (update) => reply({ update: JSON.parse(update) }));
    reply(go.exited ? { crash: "it may have run out of memory" } : { done: true });
  } catch (error) {
    reply({ crash: String(error) });
  }
};
