/* global page, byId, unpack, INK, shape, drawing, raster, placed, uniqueId, colourBar */
/* exported scalp */

/** Draws scalp maps with contours, and names the channel under the pointer. */
const scalp = (() => {
  "use strict";

  const CELLS = 48;
  const CONTOURS = [-0.75, -0.5, -0.25, 0, 0.25, 0.5, 0.75];

  /** How far a sensor's value reaches, in radii of the head. */
  const REACH = 0.5;

  /** Lets sensors that share a place, as those of MEG do, have different values. */
  const SMOOTHING = 1e-4;

  /** Cynthia Brewer's blue and red, which survive colour blindness. */
  const COLOURS = [[33, 102, 172], [146, 197, 222], [247, 247, 247], [244, 165, 130], [178, 24, 43]];

  const HEAD = "M1 0A1 1 0 0 0-1 0A1 1 0 0 0 1 0M-.15-.99L0-1.13L.15-.99M-.99-.15a.1 .15 0 0 0 0 .3M.99-.15a.1 .15 0 0 1 0 .3";
  const SCALE_HEIGHT = 30;

  const sensors = JSON.parse(page.sensors ?? "[]").map(([name, x, y]) => ({ name, x, y }));
  const radius = Math.max(1, ...sensors.map(({ x, y }) => 1.03 * Math.hypot(x, y)));
  const edge = radius + 0.14;
  const along = (cell) => radius * ((2 * cell) / (CELLS - 1) - 1);
  const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
  let spline;

  /** Returns the red, green and blue of a value from -1 to 1. */
  function colour(value) {
    const at = 2 * (1 + Math.max(-1, Math.min(1, value)));
    const stop = Math.min(3, Math.floor(at));
    return COLOURS[stop].map((from, c) => from + (COLOURS[stop + 1][c] - from) * (at - stop));
  }

  /** Matérn's kernel of order 3/2, from a place to every sensor. */
  function likeness(x, y) {
    return Float64Array.from(sensors, (sensor) => {
      const distance = Math.hypot(sensor.x - x, sensor.y - y) / REACH;
      return (1 + distance) * Math.exp(-distance);
    });
  }

  /** Inverts a positive definite matrix in place, by Gauss and Jordan's elimination. */
  function invert(rows) {
    rows.forEach((pivotRow, k) => {
      const pivot = pivotRow[k];
      pivotRow[k] = 1;
      pivotRow.forEach((value, j) => (pivotRow[j] = value / pivot));
      for (const row of rows.filter((other) => other !== pivotRow)) {
        const factor = row[k];
        row[k] = 0;
        for (let j = 0; j < row.length; j++) {
          row[j] -= factor * pivotRow[j];
        }
      }
    });
    return rows;
  }

  /** Returns a smooth surface through the sensors' values, in rows from the front. */
  function surface(values) {
    spline ??= {
      inverse: invert(sensors.map(({ x, y }, k) => likeness(x, y).map((value, j) => value + (j === k ? SMOOTHING : 0)))),
      cells: Array.from({ length: CELLS * CELLS }, (unused, cell) => likeness(along(cell % CELLS), -along(Math.floor(cell / CELLS)))),
    };
    const mean = values.reduce((sum, value) => sum + value) / values.length;
    const centred = values.map((value) => value - mean);
    const weights = spline.inverse.map((row) => dot(row, centred));
    return spline.cells.map((cell) => mean + dot(cell, weights));
  }

  /** Returns the address of an image with a pixel for each value from -1 to 1. A null is left clear. */
  function picture(values, width) {
    const canvas = Object.assign(document.createElement("canvas"), { width, height: values.length / width });
    const pixels = canvas.getContext("2d").createImageData(canvas.width, canvas.height);
    values.forEach((value, i) => value === null || pixels.data.set([...colour(value), 255], 4 * i));
    canvas.getContext("2d").putImageData(pixels, 0, 0);
    return canvas.toDataURL();
  }

  /** Joins the points at which the sides of each cell cross a level. */
  function contour(heights, level) {
    let path = "";
    for (let row = 0; row < CELLS - 1; row++) {
      for (let column = 0; column < CELLS - 1; column++) {
        let crossings = 0;
        for (let side = 0; side < 4; side++) {
          const [x, y] = [column + (((side + 1) >> 1) & 1), row + (side >> 1)];
          const [nextX, nextY] = [column + (((side + 2) >> 1) & 1), row + (((side + 1) >> 1) & 1)];
          const [from, to] = [heights[y * CELLS + x] - level, heights[nextY * CELLS + nextX] - level];
          if (from < 0 !== to < 0) {
            const part = from / (from - to);
            const point = [x + part * (nextX - x), y + part * (nextY - y)].map((cell) => along(cell).toFixed(3));
            path += (crossings++ % 2 ? "L" : "M") + point.join(" ");
          }
        }
      }
    }
    return path;
  }

  /** A large map has its colour scale. */
  function draw(values, { width, large }) {
    const loadings = unpack(values);
    const largest = Math.max(...loadings.map(Math.abs)) || 1;
    const heights = surface(loadings.map((value) => value / largest));
    const reach = (radius * CELLS) / (CELLS - 1);
    const id = uniqueId();
    const path = (d, weight, more) => shape("path", { d, "stroke-width": weight, ...more });
    const head = shape(
      "g",
      { transform: `scale(${width / 2 / edge}) translate(${edge} ${edge})`, fill: "none", stroke: INK, "stroke-linecap": "round" },
      shape("clipPath", { id }, shape("circle", { r: radius })),
      shape(
        "g",
        { "clip-path": `url(#${id})` },
        raster(picture(heights, CELLS), -reach, -reach, 2 * reach, 2 * reach),
        path(CONTOURS.map((level) => contour(heights, level)).join(""), 0.012, { opacity: 0.55 }),
      ),
      path(HEAD, 0.02),
      path(sensors.map(({ x, y }) => `M${x} ${-y}h.001`).join(""), 0.032),
    );
    const colours = COLOURS.map((each) => `rgb(${each})`);
    return large
      ? drawing(width, width + SCALE_HEIGHT, head, placed(width / 4, width + 4, colourBar(width / 2, colours, ["−", "0", "+"])))
      : drawing(width, width, head);
  }

  function nameChannel(event) {
    const label = byId("channel");
    const map = event.target.closest?.("[data-chart='scalp']")?.getBoundingClientRect();
    label.hidden = !map;
    if (map) {
      const [x, y] = [event.clientX - map.left, event.clientY - map.top].map((pixels) => edge * ((2 * pixels) / map.width - 1));
      const distance = (sensor) => Math.hypot(sensor.x - x, sensor.y + y);
      label.textContent = sensors.reduce((best, sensor) => (distance(sensor) < distance(best) ? sensor : best)).name;
      Object.assign(label.style, { left: `${event.clientX}px`, top: `${event.clientY}px` });
    }
  }

  if (sensors.length) {
    document.body.append(Object.assign(document.createElement("div"), { id: "channel", hidden: true }));
    // A scroll takes the map from under the pointer, so it hides the name.
    ["pointermove", "pointerdown", "scroll"].forEach((type) => document.addEventListener(type, nameChannel));
  }
  return { picture, draw };
})();
