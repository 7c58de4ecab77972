/* global page, all, byId, QUIET, shape, text, drawing, placed, widthOf, maps, charts */
/* exported figures */

/** Draws each chart as wide as its box, and saves charts and the grid as files. */
const figures = (() => {
  "use strict";

  /** At the 17 cm of two columns, this width gives letters of 8 points. */
  const PAPER_WIDTH = 660;
  const PNG_ZOOM = 4;
  const MOST_PIXELS = 16000;

  const kinds = { ...maps, ...charts };

  /** A source's values lie in its tile, where the opened source finds them too. */
  function render(box, width, height) {
    const { chart, values } = box.dataset;
    const tile = byId(`source-${box.closest("[data-number]")?.dataset.number}`);
    const large = !box.closest(".tile");
    return kinds[chart](values ?? tile?.dataset[chart], { width, height: large ? height : 100, large }, box);
  }

  function draw(box) {
    box.drawnWidth = box.clientWidth;
    if (box.clientWidth > 0) {
      const svg = render(box, box.clientWidth, Math.max(120, Math.min(180, 0.19 * innerHeight)));
      svg.setAttribute("role", "img");
      svg.setAttribute("aria-label", nameOf(box));
      box.replaceChildren(svg);
    }
  }

  /** Draws the charts whose width has changed, and new ones. */
  const update = () => all("[data-chart]").filter((box) => box.drawnWidth !== box.clientWidth).forEach(draw);

  function nameOf(box) {
    const number = box.closest("[data-number]")?.dataset.number;
    return [number && `source ${number}`, box.dataset.label ?? box.dataset.chart].filter(Boolean).join(" ");
  }

  /** The tiles in their present order, each under its title and above its labels. */
  function grid() {
    const tiles = all(".tile");
    const least = parseFloat(getComputedStyle(byId("grid")).getPropertyValue("--tile"));
    const columns = Math.floor(PAPER_WIDTH / (0.8 * least)) || 1;
    const width = (PAPER_WIDTH + 12) / columns - 12;
    let [top, bottom] = [0, 0];
    const drawn = tiles.map((tile, i) => {
      let y = 16;
      const below = (part, height) => placed(0, (y += height) - height, part);
      const parts = [
        text(tile.dataset.number, 0, 11, "start", { "font-weight": "bold" }),
        all(".title span", tile).map(({ textContent }) => text(textContent, width, 11, "end", { fill: QUIET })),
        all("[data-chart]", tile).map((box) => render(box, width)).map((svg) => below(svg, Number(svg.getAttribute("height")))),
        all(":scope > span", tile).map(({ textContent }) =>
          below(text(textContent, width / 2, 12, "middle", { "font-size": Math.min(11, (11 * width) / widthOf(textContent)) }), 14)),
      ];
      top = i % columns ? top : bottom;
      bottom = Math.max(bottom, top + y + 10);
      return placed((i % columns) * (width + 12), top, ...parts);
    });
    return drawing(Math.min(columns, tiles.length) * (width + 12) - 12, bottom, drawn);
  }

  /** Drawing programs do not all read a colour that has its own opacity. */
  function paintOf(cell) {
    const [red, green, blue, opacity = 1] = getComputedStyle(cell).backgroundColor.match(/[\d.]+/g);
    return { fill: `rgb(${red},${green},${blue})`, opacity };
  }

  /** Who has which source: the page's tables, joined side by side. */
  function holdings() {
    const [WIDE, HIGH] = [28, 18];
    const tables = all("#holdings table");
    const rows = [...tables[0].rows].map((row, i) => [row.cells[0], ...tables.flatMap(({ rows: own }) => [...own[i].cells].slice(1))]);
    const left = 6 + Math.max(...rows.map(([name]) => widthOf(name.textContent)));
    const drawn = rows.map(([name, ...cells], i) => placed(0, i * HIGH, text(name.textContent, 0, 13), cells.map((cell, k) => [
      shape("rect", { x: left + k * WIDE, width: WIDE - 1, height: HIGH - 1, ...paintOf(cell) }),
      text(cell.textContent, left + (k + 0.5) * WIDE, 13, "middle"),
    ])));
    return drawing(left + (rows[0].length - 1) * WIDE, rows.length * HIGH, drawn);
  }

  /** Offers a file, under a name that begins with the input's. */
  function download(name, blob) {
    const stem = (page.input ?? "group").replace(/(\.[^.]*)?(\.gz)?$/i, "");
    const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(blob), download: `${stem} ${name}`.replace(/ /g, "-") });
    link.click();
    return link.download;
  }

  async function save(svg, name, format) {
    svg.prepend(shape("rect", { width: "100%", height: "100%", fill: "#fff" }));
    const source = new XMLSerializer().serializeToString(svg);
    if (format === "svg") {
      download(`${name}.svg`, new Blob([source], { type: "image/svg+xml" }));
      return;
    }
    const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(source)}` });
    await image.decode();
    const zoom = Math.min(PNG_ZOOM, MOST_PIXELS / Math.max(image.width, image.height));
    const canvas = Object.assign(document.createElement("canvas"), { width: zoom * image.width, height: zoom * image.height });
    canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
    canvas.toBlob((blob) => download(`${name}.png`, blob));
  }

  document.addEventListener("click", ({ target }) => {
    const format = target.dataset?.save;
    const box = target.closest("figure")?.querySelector("[data-chart]");
    if (format && box) {
      // A figure's size does not depend on the window. What is about square takes one column.
      const narrow = ["scalp", "pairs", "histogram", "spectrum", "epochs"].includes(box.dataset.chart);
      save(render(box, narrow ? PAPER_WIDTH / 2 : PAPER_WIDTH, 220), nameOf(box), format);
    } else if (format) {
      save(...(target.closest("#holdings") ? [holdings(), "members"] : [grid(), "sources"]), format);
    }
  });
  new ResizeObserver(() => requestAnimationFrame(update)).observe(document.body);
  matchMedia("print").addEventListener("change", update);
  return { draw, update, download };
})();
