/* global all, byId, figures, allowZoom, ticks */
/* exported panel */

/** The opened source. The page's address names it, so that a link can open it. */
const panel = (() => {
  "use strict";

  const tileOf = (element) => byId(`source-${element.dataset.number}`);
  const neighbour = (tile, by) => all(".tile")[all(".tile").indexOf(tile) + by];

  function close() {
    byId("source")?.remove();
    all(".open").forEach((button) => button.setAttribute("aria-expanded", "false"));
  }

  /** Closes it for the reader, who goes on from its tile. */
  function dismiss() {
    const tile = tileOf(byId("source"));
    close();
    history.replaceState(null, "", location.href.split("#")[0]);
    tile.querySelector(".open").focus();
  }

  /** Scrolls as little as possible to show it above the foot, or else to show its top. */
  function reveal() {
    const box = byId("source")?.getBoundingClientRect();
    const room = innerHeight - (byId("clean")?.offsetHeight ?? 0);
    if (box) {
      scrollBy(0, Math.min(box.top - 4, Math.max(0, box.bottom + 4 - room)));
    }
  }

  function open(tile) {
    close();
    const opened = tile.querySelector("template").content.firstElementChild.cloneNode(true);
    tile.after(opened);
    tile.querySelector(".open").setAttribute("aria-expanded", "true");
    history.replaceState(null, "", `#${tile.id}`);
    all("[data-by]", opened).forEach((button) => (button.disabled = !neighbour(tile, Number(button.dataset.by))));
    all("select", opened).forEach((select) => {
      select.append(...all(".tile").filter((other) => other !== tile).map(({ dataset }) => new Option(dataset.number)));
      select.addEventListener("change", () => figures.draw(opened.querySelector("[data-chart='pairs']")));
    });
    all("[data-chart='course']", opened).forEach(allowZoom);
    ticks.show();
    figures.update();
    opened.focus({ preventScroll: true });
    reveal();
  }

  /** Opens a neighbour in the same place on the screen, so that the buttons stay under the pointer. */
  function step(by) {
    const { top } = byId("source").getBoundingClientRect();
    const tile = neighbour(tileOf(byId("source")), by);
    if (tile) {
      open(tile);
      scrollBy(0, byId("source").getBoundingClientRect().top - top);
      reveal();
      byId("source").querySelector(`[data-by='${by}']`).focus({ preventScroll: true });
    }
  }

  function openLinked() {
    all(".tile").filter(({ id }) => location.hash === `#${id}`).forEach(open);
  }

  document.addEventListener("click", (event) => {
    const { target } = event;
    const link = target.closest("a[href^='#source-']");
    const tile = target.closest(".open")?.parentElement;
    if (target.matches(".close") || tile?.nextElementSibling?.id === "source") {
      dismiss();
    } else if (tile) {
      open(tile);
    } else if (target.matches("[data-by]")) {
      step(Number(target.dataset.by));
    } else if (link) {
      // If the address is this one already, the browser would only scroll to the tile.
      event.preventDefault();
      history.pushState(null, "", link.hash);
      openLinked();
    }
  });
  document.addEventListener("keydown", ({ key, target, altKey, metaKey }) => {
    const by = { ArrowLeft: -1, ArrowRight: 1 }[key];
    if (key === "Escape" && byId("source")) {
      dismiss();
    } else if (by && target.closest("#source") && !target.matches("select") && !altKey && !metaKey) {
      step(by);
    }
  });
  // The first tick raises the foot.
  document.addEventListener("change", ({ target }) => target.closest("[data-number]")?.dataset.number === byId("source")?.dataset.number && reveal());
  ["pageshow", "hashchange"].forEach((type) => addEventListener(type, openLinked));
  return { close };
})();
