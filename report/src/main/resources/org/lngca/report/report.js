/* global all, byId, figures, panel */

/** Starts the page. */
(() => {
  "use strict";

  /** Sets each --option as code, which also keeps a line from breaking at its dashes. */
  function markOptions(message) {
    const code = (textContent) => Object.assign(document.createElement("code"), { textContent });
    message.replaceChildren(...message.textContent.split(/(--[a-z-]+)/).map((part, i) => (i % 2 ? code(part) : part)));
  }

  /** The sources are numbered by falling discrepancy. */
  function sort() {
    const key = byId("order").value === "variance" ? (tile) => -Number(tile.dataset.share) || 0 : (tile) => Number(tile.dataset.number);
    panel.close();
    byId("grid").append(...all(".tile").sort((a, b) => key(a) - key(b)));
  }

  /** A result's page is the same in a batch as alone, so only the link that led here can tell. */
  function linkBack() {
    const query = new URLSearchParams(location.search);
    const shared = Number(query.get("group"));
    byId("to-batch").hidden = !query.has("batch") && !query.has("group");
    byId("to-group").hidden = !query.has("group");
    if (shared > 0) {
      const own = Number(query.get("source"));
      byId("to-group").hash = `source-${shared}`;
      byId(`source-${own}`)?.querySelector("template").content.querySelector(".facts").append(
        Object.assign(document.createElement("a"), {
          href: byId("to-group").href,
          textContent: `It is group source ${shared}${query.has("flipped") ? ", with the opposite sign" : ""}.`,
        }));
    }
  }

  /** Keeps whatever has the focus from behind the foot, which on a small screen starts folded. */
  function watchFoot(foot) {
    const pad = () => (document.documentElement.style.scrollPaddingBottom = `${foot.offsetHeight + 8}px`);
    new ResizeObserver(pad).observe(foot);
    ["focusin", "change"].forEach((type) => document.addEventListener(type, ({ target }) => {
      if (target.matches(":focus-visible:not(#source, #clean *)")) {
        pad();
        target.scrollIntoView({ block: "nearest" });
      }
    }));
    all("details", foot).forEach((details) => (details.open = innerWidth > 760 && innerHeight > 600));
  }

  all(".warning, .note").forEach(markOptions);
  all("#clean").forEach(watchFoot);
  all("#to-group").forEach(linkBack);
  byId("order")?.addEventListener("change", sort);
  document.addEventListener("toggle", figures.update, true);
  figures.update();
})();
