/* global page, unpack, rangeOf, QUIET, shape, text, drawing, raster, blocky, placed, widthOf, withMinus, colourBar, scalp */
/* exported maps */

/** Draws where a source lies. Each kind is small in the grid, and large in an opened source. */
const maps = (() => {
  "use strict";

  const LINE = 14;
  const BARS_IN_TILE = 6;
  const BAR_COLUMN = 250;
  const LEAST_SLICE = 56;

  const names = JSON.parse(page.names ?? "[]");
  const longestName = rangeOf(names.map(widthOf))[1];

  /** Breaks a name into lines, after a word if it can. Nothing of it is lost. */
  function wrapped(name, width) {
    const words = name.match(/[^\s_.-]*[\s_.-]*/gu).flatMap((word) => (widthOf(word) > width ? [...word] : word));
    return words.reduce((lines, word) => {
      const longer = lines.at(-1) + word;
      return widthOf(longer.trimEnd()) > width ? [...lines, word] : [...lines.slice(0, -1), longer];
    }, [""]);
  }

  /** Lists the variables from the strongest, each with a bar that is full at 1. */
  function bars(values, { width, large }) {
    const rows = unpack(values).map((value, j) => ({ value, name: names[j] })).sort((a, b) => Math.abs(b.value) - Math.abs(a.value));
    const shown = large ? rows : rows.slice(0, BARS_IN_TILE);
    const columns = large && shown.length > 2 * BARS_IN_TILE ? Math.max(1, Math.floor(width / BAR_COLUMN)) : 1;
    const inner = (width + 16) / columns - 16;
    const nameWidth = Math.min(0.62 * inner, longestName + 2);
    const half = (inner - nameWidth - 40) / 2;
    const bottoms = Array(columns).fill(0);
    const drawn = shown.map(({ name, value }, i) => {
      const column = Math.floor(i / Math.ceil(shown.length / columns));
      const lines = wrapped(name, nameWidth);
      const top = bottoms[column];
      bottoms[column] += LINE * lines.length + 2;
      return placed(
        column * (inner + 16),
        top,
        shape("g", { class: "name" }, lines.map((line, k) => text(line, 0, 11 + LINE * k))),
        shape("path", { d: `M${nameWidth + 4 + half} 0v${LINE * lines.length + 2}`, stroke: "#d8dde2" }),
        shape("path", { d: `M${nameWidth + 4 + half} 7h${half * value}`, stroke: value < 0 ? "#2166ac" : "#b2182b", "stroke-width": 10 }),
        text(withMinus(value.toFixed(2).replace("-0.00", "0.00")), inner, 11, "end", { fill: QUIET }),
      );
    });
    return drawing(width, Math.max(...bottoms), drawn);
  }

  function image(values, { width, large }) {
    const [href, across, up] = JSON.parse(values);
    const zoom = Math.min(width / across, (large ? 400 : 150) / up);
    const scale = large ? placed(width / 4, zoom * up + 6, colourBar(width / 2, ["#000", "#fff"], ["lowest", "highest"])) : [];
    return drawing(width, zoom * up + (large ? 32 : 0), raster(href, (width - zoom * across) / 2, 0, zoom * across, zoom * up), scale);
  }

  /** A tile has one row of slices. A large map has those through the peak above the others. */
  function slices(values, { width, large }) {
    const [planes, scales] = JSON.parse(values);
    const longest = Math.max(...planes.flatMap(([, across, up]) => [across, up]));
    const tallest = Math.max(...planes.map(([, , up]) => up));
    const cuts = large ? (width < 500 ? [0, 1, 2, 3, 6, 9] : [0, 3, 9]) : [0, Math.max(3, Math.floor(width / LEAST_SLICE))];
    const rows = cuts.slice(1).map((cut, r) => planes.slice(cuts[r], cut));
    let bottom = 0;
    const drawn = rows.flatMap((row, r) => {
      const cell = width / (r ? cuts[r + 1] - cuts[r] : row.length);
      const zoom = Math.min((cell - 2) / longest, (large ? 360 : 150) / tallest);
      const [top, height] = [bottom, zoom * tallest + (large ? LINE + 8 : 2)];
      bottom += row.length ? height : 0;
      return row.map(([href, across, up, name, [left, right]], i) => placed(
        i * cell,
        top,
        shape("rect", { x: large ? 1 : 0, width: cell + (large ? -2 : 1), height: height - (large ? 2 : 0), fill: "#000" }),
        blocky(raster(href, (cell - zoom * across) / 2, (large ? LINE + 4 : 1) + (zoom * (tallest - up)) / 2, zoom * across, zoom * up)),
        large ? shape("g", { fill: "#fff" }, text(left, 6, LINE), text(withMinus(name), cell / 2, LINE, "middle"), text(right, cell - 6, LINE, "end")) : [],
      ));
    });
    const bar = Math.min(160, width / 2 - 10);
    const key = [
      scales.map(([colours, ends], i) =>
        placed(width / 2 + (i - scales.length / 2) * (bar + 20) + 10, bottom + 6, colourBar(bar, colours, ends.map(withMinus)))),
      text(scales.length ? "standard deviations" : "No voxel stands out.", width / 2, bottom + 42, "middle"),
    ];
    return drawing(width, bottom + (large ? 46 : 0), drawn, large ? key : []);
  }

  return { scalp: scalp.draw, bars, image, slices };
})();
