// Links within the page. They must leave the address alone, since its fragment holds the case.
import { byId, goTo } from "./dom.js";

/** `onReturn` runs when the history is back at the table. `fetchWorking` resolves to whether a standard's came. */
export function followInnerLinks(onReturn, fetchWorking) {
  let returning = false;
  const dialog = byId("working");

  async function showWorking(id) {
    const standard = id.split("_")[1];
    if (!(await fetchWorking(standard)) || dialog.open) return;
    const article = dialog.querySelector("article");
    const target = byId(id) ?? article;
    target.classList.toggle("reached", target !== article);
    byId("working-title").textContent = `Working of ${standard}`;
    // So that the browser's own Back, which a phone's user will reach for, returns to the table.
    history.pushState({ working: true }, "");
    dialog.showModal();
    goTo(target, "start");
  }

  document.addEventListener("click", (event) => {
    const link = event.target.closest('a[href^="#"]');
    if (!link) return;
    event.preventDefault();
    const id = link.getAttribute("href").slice(1);
    if (id.startsWith("working_")) showWorking(id);
    else if (id && byId(id)) goTo(byId(id));
  });
  dialog.onclick = (event) => {
    const { left, right, top, bottom } = dialog.getBoundingClientRect();
    const outside = event.x < left || event.x > right || event.y < top || event.y > bottom;
    if (event.target === dialog && outside) dialog.close();
  };
  dialog.onclose = () => {
    returning = Boolean(history.state?.working);
    if (returning) history.back();
  };
  addEventListener("popstate", () => {
    if (returning) onReturn();
    returning = false;
    dialog.close();
  });
  if (history.state?.working) history.replaceState(null, "");
}
