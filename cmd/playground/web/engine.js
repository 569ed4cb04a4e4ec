/** The worker, which is replaced whenever it is stopped or dies. */
export class Engine {
  /** @type {{report: (update: Update) => void, end: () => void}[]} */
  #jobs = [];
  /** @type {Worker | null} */
  #worker = null;

  /** @param {() => number} memory gives the budget in bytes @param {(reason: string) => void} crashed */
  constructor(memory, crashed) {
    this.memory = memory;
    this.crashed = crashed;
  }

  get busy() {
    return this.#jobs.length > 0;
  }

  /**
   * Resolves when the job is over, however it ends.
   * @param {Job} job @param {(update: Update) => void} report @returns {Promise<void>}
   */
  ask(job, report) {
    this.#worker ??= this.#start();
    this.#worker.postMessage({ ...job, memory: this.memory() });
    return new Promise((end) => this.#jobs.push({ report, end }));
  }

  /** Ends all jobs, and forgets what was solved. WebAssembly gives memory back in no other way. */
  stop() {
    this.#worker?.terminate();
    this.#worker = null;
    for (const job of this.#jobs.splice(0)) job.end();
  }

  #start() {
    const worker = new Worker("worker.js");
    /** @param {Reply} reply */
    const receive = ({ update, done, crash }) => {
      if (worker !== this.#worker) return;
      if (update) this.#jobs[0].report(update);
      if (done) this.#jobs.shift()?.end();
      if (crash) {
        this.stop();
        this.crashed(crash);
      }
    };
    worker.onmessage = (event) => receive(event.data);
    worker.onerror = (event) => receive({ crash: event.message || "it could not be loaded" });
    return worker;
  }
}
