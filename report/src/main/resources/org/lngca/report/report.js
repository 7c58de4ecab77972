/* global all, charts, scalp, drawEpochs, preview, command */

/** Starts the page, and answers what the reader does in the grid of sources. */
(() => {
  "use strict";

  const grid = document.getElementById("grid");
  const tiles = all("#grid .tile");
  const boxOf = (tile) => tile.querySelector("input");

  /** Sets each --option as code, which also keeps a line from breaking at its dashes. */
  function markOptions(warning) {
    const code = (textContent) => Object.assign(document.createElement("code"), { textContent });
    warning.replaceChildren(...warning.textContent.split(/(--[a-z-]+)/).map((part, i) => (i % 2 ? code(part) : part)));
  }

  function close() {
    const panel = document.getElementById("source");
    if (panel) {
      charts.erase(panel);
      panel.remove();
    }
    all(".open").forEach((button) => button.setAttribute("aria-expanded", "false"));
  }

  /** Opens a source below its row of the grid, or closes it if it is open. */
  function toggle(tile) {
    const button = tile.querySelector(".open");
    const wasOpen = button.getAttribute("aria-expanded") === "true";
    close();
    if (!wasOpen) {
      const panel = tile.querySelector("template").content.firstElementChild.cloneNode(true);
      const row = all(".tile", grid).filter((other) => other.offsetTop === tile.offsetTop);
      row.at(-1).after(panel);
      button.setAttribute("aria-expanded", "true");
      charts.drawAll(panel);
      all(".epochs", panel).forEach(drawEpochs);
      panel.querySelector(".close").addEventListener("click", close);
      panel.scrollIntoView({ block: "nearest" });
    }
  }

  /** The sources are numbered by falling discrepancy. */
  function sort() {
    const key = document.getElementById("order").value === "variance"
      ? (tile) => -Number(tile.dataset.share) || 0
      : (tile) => Number(tile.dataset.number);
    close();
    grid.append(...[...tiles].sort((a, b) => key(a) - key(b)));
  }

  function showTicks() {
    tiles.forEach((tile) => tile.classList.toggle("ticked", boxOf(tile).checked));
    all("[data-tick]").forEach((button) =>
      button.setAttribute("aria-pressed", String(suggested(button).every((box) => box.checked))));
    const numbers = all(".tile.ticked").map((tile) => Number(tile.dataset.number)).sort((a, b) => a - b);
    document.getElementById("clean").hidden = numbers.length === 0;
    command.show(numbers);
    preview.show(numbers.map((number) => number - 1));
  }

  function suggested(button) {
    return tiles.filter((tile) => tile.dataset.kind === button.dataset.tick).map(boxOf);
  }

  function tickSuggested({ currentTarget }) {
    suggested(currentTarget).forEach((box) => (box.checked = currentTarget.getAttribute("aria-pressed") !== "true"));
    showTicks();
  }

  all(".warning").forEach(markOptions);
  charts.drawAll(document);
  scalp.drawAll(document);
  if (grid) {
    tiles.forEach((tile) => tile.querySelector(".open").addEventListener("click", () => toggle(tile)));
    document.getElementById("order").addEventListener("change", sort);
    // A browser may restore the order and the ticks of an earlier visit.
    addEventListener("pageshow", sort);
  }
  if (document.getElementById("clean")) {
    grid.addEventListener("change", showTicks);
    all("[data-tick]").forEach((button) => button.addEventListener("click", tickSuggested));
    all("#clean details").forEach((details) => details.addEventListener("toggle", showTicks));
    addEventListener("pageshow", showTicks);
  }
})();
