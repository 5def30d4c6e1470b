// The page: one case, the form that edits it, and the results that follow it.
import { byId } from "./dom.js";
import { download, showLogo } from "./downloads.js";
import { showFaults } from "./faults.js";
import { fieldsOf, recount, showFields } from "./groups.js";
import { fragmentOf, viewOf } from "./link.js";
import { Results } from "./results.js";
import { Refused, call } from "./server.js";
import { standardsGroup } from "./standards.js";
import { setStatus, tell } from "./status.js";
import { setValue, valueAt } from "./tables.js";
import { followInnerLinks } from "./working.js";

const PAUSE_IN_TYPING = 350;
const LARGEST_FILE = 1_000_000;

/** All that a link holds. */
const view = { case: null, units: "si", pair: null };
let description, results, timer;
let opening = new AbortController();

const editor = {
  get: (path) => valueAt(view.case, path),
  system: () => view.units,
  set(path, value) {
    setValue(view.case, path, value);
    recount(byId("case"));
    changed();
  },
};

function keepInAddress() {
  try {
    history.replaceState(history.state, "", fragmentOf(view));
  } catch {
    // Safari limits how often this may be done. It is done again before the link is used.
  }
}

function abandon() {
  clearTimeout(timer);
  opening.abort();
  results?.supersede();
}

function renew() {
  abandon();
  tell("");
  document.title = view.case.name ? `${view.case.name}: Windlex` : "Windlex";
  results = new Results(view, () => renew().compute());
  return results;
}

function changed() {
  renew();
  keepInAddress();
  timer = setTimeout(() => {
    keepInAddress();
    results.compute();
  }, PAUSE_IN_TYPING);
}

function show(opened) {
  Object.assign(view, opened);
  byId("units").querySelector(`[value=${view.units}]`).checked = true;
  const special = { standards: standardsGroup(description, editor), options: null };
  byId("case").replaceChildren(fieldsOf(description.form, [], editor, special));
  recount(byId("case"));
  byId("example").hidden = true;
  showFaults([]);
  for (const each of document.querySelectorAll("[data-slot]")) each.replaceChildren();
  renew().compute();
}

function showExample() {
  show({ case: structuredClone(description.example), pair: null });
}

async function caseIn(body) {
  opening.abort();
  opening = new AbortController();
  return (await call("page/open", body, opening.signal)).case;
}

async function openLink() {
  if (!location.hash) return showExample();
  abandon();
  view.case = null;
  showFaults([]);
  tell("");
  setStatus("starting", "Opening the link…");
  let linked;
  try {
    linked = viewOf(location.hash);
    show({ ...linked, case: await caseIn(JSON.stringify(linked.case)) });
  } catch (error) {
    if (error.name === "AbortError") return;
    const passing = linked && !(error instanceof Refused);
    setStatus("unopened", `This link cannot be opened: ${error.message}.`, passing ? openLink : null);
    byId("example").hidden = false;
  }
}

async function openFile(file) {
  try {
    if (file.size > LARGEST_FILE) throw new Error("it is too large to be a case");
    show({ case: await caseIn(file), pair: null });
    keepInAddress();
    tell(`Opened ${file.name}.`);
  } catch (error) {
    const cause = error.name === "AbortError" ? "the inputs changed meanwhile" : error.message;
    tell(`${file.name} was not opened, and nothing here is from it: ${cause}.`);
  }
}

async function copyLink() {
  keepInAddress();
  try {
    await navigator.clipboard.writeText(new URL(fragmentOf(view), location.href).href);
    tell("The link is copied. It holds the whole case.");
  } catch {
    tell("Copy the link from the address bar. It holds the whole case.");
  }
}

function choosePair(...pair) {
  view.pair = pair;
  keepInAddress();
  results.explain(pair);
}

function listen() {
  const [first, second, file] = ["first", "second", "file"].map(byId);
  first.onchange = second.onchange = () => choosePair(first.value, second.value);
  byId("swap").onclick = () => choosePair(second.value, first.value);
  byId("open").onclick = () => file.click();
  file.onchange = () => file.files.length && openFile(file.files[0]).finally(() => (file.value = ""));
  byId("copy").onclick = copyLink;
  byId("case").onsubmit = (event) => event.preventDefault();
  byId("example").onclick = () => {
    history.pushState(null, "", location.pathname + location.search);
    showExample();
  };
  byId("units").onchange = (event) => {
    view.units = event.target.value;
    if (!view.case) return;
    showFields(byId("case"));
    changed();
  };
  byId("choose-logo").onclick = () => byId("logo").click();
  byId("logo").onchange = byId("logo").oncancel = showLogo;
  for (const each of document.querySelectorAll("[data-download]")) {
    each.onclick = () => download(each.dataset.download, results);
  }
  addEventListener("hashchange", () => location.hash === fragmentOf(view) || openLink());
  // Going back takes a moment, and would undo an edit made within it.
  followInnerLinks(keepInAddress, (standard) => results.working(standard));
}

async function start() {
  setStatus("starting", "Starting…");
  try {
    description = await call("page/form", "{}");
  } catch (error) {
    return setStatus("unopened", `The page cannot start: ${error.message}.`, start);
  }
  listen();
  byId("tools").hidden = false;
  await openLink();
}

start();
