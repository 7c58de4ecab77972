/* global all, unpack */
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

  const sensors = JSON.parse(document.body.dataset.sensors ?? "[]").map(([name, x, y]) => ({ name, x, y }));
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

  /** Returns a canvas with a pixel for each value from -1 to 1. A null is left clear. */
  function picture(values, width) {
    const canvas = Object.assign(document.createElement("canvas"), { width, height: values.length / width });
    const pixels = canvas.getContext("2d").createImageData(canvas.width, canvas.height);
    values.forEach((value, i) => value === null || pixels.data.set([...colour(value), 255], 4 * i));
    canvas.getContext("2d").putImageData(pixels, 0, 0);
    return canvas;
  }

  /** Joins the points at which the sides of each cell cross a level. */
  function traceContour(pen, heights, level) {
    for (let row = 0; row < CELLS - 1; row++) {
      for (let column = 0; column < CELLS - 1; column++) {
        let crossings = 0;
        for (let side = 0; side < 4; side++) {
          const [x, y] = [column + (((side + 1) >> 1) & 1), row + (side >> 1)];
          const [nextX, nextY] = [column + (((side + 2) >> 1) & 1), row + (((side + 1) >> 1) & 1)];
          const [from, to] = [heights[y * CELLS + x] - level, heights[nextY * CELLS + nextX] - level];
          if (from < 0 !== to < 0) {
            const part = from / (from - to);
            pen[crossings++ % 2 ? "lineTo" : "moveTo"](along(x + part * (nextX - x)), along(y + part * (nextY - y)));
          }
        }
      }
    }
  }

  function draw(canvas) {
    const loadings = unpack(canvas.dataset.values);
    const largest = Math.max(...loadings.map(Math.abs)) || 1;
    const heights = surface(loadings.map((value) => value / largest));
    canvas.width = canvas.height = 2 * canvas.clientWidth;
    const pen = canvas.getContext("2d");
    pen.translate(canvas.width / 2, canvas.width / 2);
    pen.scale(canvas.width / 2 / edge, canvas.width / 2 / edge);
    pen.save();
    pen.arc(0, 0, radius, 0, 2 * Math.PI);
    pen.clip();
    const reach = (radius * CELLS) / (CELLS - 1);
    pen.drawImage(picture(heights, CELLS), -reach, -reach, 2 * reach, 2 * reach);
    pen.beginPath();
    CONTOURS.forEach((level) => traceContour(pen, heights, level));
    Object.assign(pen, { lineWidth: 0.012, strokeStyle: "#0008" }).stroke();
    pen.restore();
    Object.assign(pen, { lineWidth: 0.02, strokeStyle: "#222", fillStyle: "#222" });
    pen.stroke(new Path2D("M1 0A1 1 0 0 0-1 0A1 1 0 0 0 1 0M-.15-.99L0-1.13L.15-.99M-.99-.15a.1 .15 0 0 0 0 .3M.99-.15a.1 .15 0 0 1 0 .3"));
    sensors.forEach(({ x, y }) => pen.fillRect(x - 0.014, -y - 0.014, 0.028, 0.028));
  }

  function nameChannel(event) {
    const label = document.getElementById("channel");
    label.hidden = !event.target.matches?.(".scalp");
    if (!label.hidden) {
      const [x, y] = [event.offsetX, event.offsetY].map((pixels) => edge * ((2 * pixels) / event.target.clientWidth - 1));
      const distance = (sensor) => Math.hypot(sensor.x - x, sensor.y + y);
      label.textContent = sensors.reduce((best, sensor) => (distance(sensor) < distance(best) ? sensor : best)).name;
      Object.assign(label.style, { left: `${event.clientX}px`, top: `${event.clientY}px` });
    }
  }

  if (sensors.length) {
    document.body.append(Object.assign(document.createElement("div"), { id: "channel", hidden: true }));
    // A scroll takes the map from under the pointer, so it hides the name.
    ["pointermove", "scroll"].forEach((type) => document.addEventListener(type, nameChannel));
  }
  return { picture, drawAll: (element) => all(".scalp", element).forEach(draw) };
})();
