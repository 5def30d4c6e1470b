// Keeps the results in step with the inputs.
//
// A slot is inert, and so faded, from the moment of an edit until its answer for that edit comes.
import { byId } from "./dom.js";
import { showFaults } from "./faults.js";
import { Refused, call } from "./server.js";
import { setStatus, tell } from "./status.js";

const OUT_OF_DATE = "The faded results are for earlier inputs.";

const slot = (name) => document.querySelector(`[data-slot="${name}"]`);

/** The only markup that the page takes in. The server has escaped all its text. */
function fill({ html }) {
  for (const [name, markup] of Object.entries(html)) Object.assign(slot(name), { innerHTML: markup, inert: false });
}

/** The results of one state of the inputs. Any edit makes another. */
export class Results {
  #stop = new AbortController();
  #stopExplaining = new AbortController();
  #waiting = new Set();
  #request;
  #wantedPair;
  #retry;
  #checked;
  #failed = false;
  signal = this.#stop.signal;
  /** The two standards that are explained, if any. */
  pair = null;

  constructor(view, retry) {
    this.case = structuredClone(view.case);
    this.#request = { case_text: JSON.stringify(view.case), units: view.units };
    [this.#wantedPair, this.#retry] = [view.pair, retry];
    for (const each of document.querySelectorAll("[data-slot]")) each.inert = true;
    byId("working").close();
    setStatus("pending", "Calculating…");
  }

  supersede() {
    this.#stop.abort();
  }

  /** The body of a request for these inputs. */
  body(more = {}) {
    return JSON.stringify({ ...this.#request, ...more });
  }

  /** Starts the work, once. Resolves to whether the table for these inputs is on screen. */
  compute() {
    return (this.#checked ??= this.#tabulate().then(() => true, (error) => this.#fail(error)));
  }

  explain(pair) {
    this.#wantedPair = pair;
    if (!this.pair) return;
    this.#stopExplaining.abort();
    this.#stopExplaining = new AbortController();
    [byId("first").value, byId("second").value] = this.pair = pair;
    slot("explanation").inert = true;
    const signal = AbortSignal.any([this.signal, this.#stopExplaining.signal]);
    this.#draw("explanation", { first: pair[0], second: pair[1] }, signal);
  }

  /** A standard's working is long, and so is fetched when it is asked for. Resolves to whether it came. */
  async working(standard) {
    try {
      fill(await call("page/working", this.body({ first: standard }), this.signal));
      return true;
    } catch (error) {
      if (!this.signal.aborted) tell(`The working cannot be shown: ${error.message}.`);
      return false;
    }
  }

  async #tabulate() {
    // To the server, no standards would mean the newest ones.
    if (!this.case.standards.length) throw new Refused([{ field: "standards", description: "choose one or more" }]);
    const answer = await call("page/results", this.body(), this.signal);
    showFaults([]);
    fill(answer);
    for (const id of ["first", "second"]) byId(id).replaceChildren(...answer.explainable.map((each) => new Option(each)));
    [byId("pair").hidden, byId("no-pair").hidden] = [!answer.pair, Boolean(answer.pair)];
    this.pair = answer.pair;
    const possible = this.#wantedPair?.every((each) => answer.explainable.includes(each));
    if (this.pair) this.explain(possible ? this.#wantedPair : this.pair);
    else fill({ html: { explanation: "" } });
    this.#draw("charts", {}, this.signal);
  }

  async #draw(name, more, signal) {
    this.#waiting.add(name);
    if (!this.#failed) setStatus("drawing", "The table is up to date. Drawing…");
    try {
      fill(await call(`page/${name}`, this.body(more), signal));
      this.#waiting.delete(name);
      if (this.#waiting.size) return;
      this.#failed = false;
      setStatus("current", "The results are up to date.");
    } catch (error) {
      if (signal.aborted) return;
      this.#failed = true;
      setStatus("failed", `The ${name} could not be drawn: ${error.message}. ${OUT_OF_DATE}`, this.#retry);
    }
  }

  #fail(error) {
    if (this.signal.aborted) return false;
    const earlier = slot("table").hasChildNodes() ? OUT_OF_DATE : "";
    showFaults(error.faults ?? []);
    if (error instanceof Refused) setStatus("faulty", `Not calculated: check the inputs. ${earlier}`);
    else setStatus("failed", `Not calculated: ${error.message}. ${earlier}`, this.#retry);
    return false;
  }
}
