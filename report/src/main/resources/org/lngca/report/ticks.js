/* global page, all, byId, figures, preview, command */
/* exported ticks */

/** The sources that the reader wants to remove. The browser keeps them, for this very result. */
const ticks = (() => {
  "use strict";

  const KEY = `lngca ticks ${page.identity}`;

  /** In the order in which they were ticked. */
  let numbers = [];

  const rising = () => [...numbers].sort((a, b) => a - b);
  const numberOf = (element) => Number(element.closest("[data-number]").dataset.number);
  const suggested = (button) => all(`.tile[data-kind='${button.dataset.tick}']`).map(numberOf);
  const isPressed = (button) => suggested(button).every((number) => numbers.includes(number));

  /** A browser may refuse its storage, as with strict privacy settings. */
  function withStorage(action) {
    try {
      action(localStorage);
    } catch {
      byId("unkept").hidden = false;
    }
  }

  /** Shows them. The preview turns to the open source if that is ticked, or else to the latest. */
  function show() {
    const open = all("#source").map(numberOf).filter((number) => numbers.includes(number));
    all("[data-number] [type='checkbox']").forEach((box) => (box.checked = numbers.includes(numberOf(box))));
    all("[data-tick]").forEach((button) => button.setAttribute("aria-pressed", isPressed(button)));
    byId("clean").hidden = numbers.length === 0;
    all("#saved").forEach((hint) => (hint.hidden = true));
    command.show(rising());
    preview.show([...numbers.filter((number) => !open.includes(number)), ...open]);
  }

  function set(some, ticked) {
    numbers = [...numbers.filter((number) => !some.includes(number)), ...(ticked ? [...some].reverse() : [])];
    withStorage((storage) => storage.setItem(KEY, numbers.join()));
    show();
  }

  function restore() {
    withStorage((storage) => (numbers = (storage.getItem(KEY) ?? "").split(",").map(Number).filter((number) => byId(`source-${number}`))));
    show();
  }

  function saveLabels() {
    const name = figures.download("labels.txt", new Blob([`[${rising().join(", ")}]\n`], { type: "text/plain" }));
    byId("saved").firstElementChild.textContent = `--labels ${name}`;
    byId("saved").hidden = false;
  }

  if (!byId("clean")) {
    return { show() {} };
  }
  byId("grid").addEventListener("change", ({ target }) => target.type === "checkbox" && set([numberOf(target)], target.checked));
  all("[data-tick]").forEach((button) => button.addEventListener("click", () => set(suggested(button), !isPressed(button))));
  byId("untick").addEventListener("click", () => set(numbers, false));
  byId("labels")?.addEventListener("click", saveLabels);
  byId("folder").addEventListener("input", () => command.show(rising()));
  // Another tab may show the same result.
  ["pageshow", "storage"].forEach((type) => addEventListener(type, restore));
  return { show };
})();
