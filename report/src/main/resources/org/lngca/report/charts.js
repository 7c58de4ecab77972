/* global uPlot, all, unpack, timeOf */
/* exported charts */

/** Draws the line charts, and keeps them as wide as their boxes. */
const charts = (() => {
  "use strict";

  const BLUE = "#0072b2";
  const ORANGE = "#d55e00";
  const DARK = "#1c2126";
  const GREY = "#a9b3bd";
  // Of a tall chart without its legend, which may wrap.
  const TALL = 258;
  const LEAST_POINTS_IN_VIEW = 20;

  const page = document.body.dataset;
  const rate = Number(page.rate);
  const plots = new Map();

  const valuesOf = (box) => JSON.parse(box.dataset.values);
  const line = (stroke, more) => ({ stroke, width: 1, points: { show: false }, ...more });
  const marked = (label, stroke, show) => ({ label, stroke, width: 1.5, points: { show, size: 7, fill: stroke } });
  const dots = (label, stroke, fill) => ({ label, stroke, fill, paths: () => null, points: { show: true, size: 9, width: 2, fill } });
  const short = (value) => (value === null ? "" : String(Number(value.toPrecision(6))));
  const axis = (size, more) => ({
    size,
    gap: 2,
    font: "11px system-ui, sans-serif",
    stroke: "#59636e",
    grid: { stroke: "#eef0f3", width: 1 },
    ticks: { show: false },
    values: (plot, splits) => splits.map(short),
    ...more,
  });
  const rankAxis = (label) =>
    axis(20, { label, labelSize: 18, labelFont: "12px system-ui, sans-serif", incrs: [1, 2, 5, 10, 20, 50, 100, 200, 500] });

  function sizeOf(box) {
    return { width: box.clientWidth, height: box.classList.contains("tall") ? TALL : box.clientHeight };
  }

  function draw(box, data, series, more) {
    const options = {
      ...sizeOf(box),
      padding: [6, 12, 0, 0],
      legend: { show: false },
      cursor: { show: false },
      scales: { x: { time: false } },
      axes: [axis(20, { space: 50 }), axis(32, { space: 22 })],
      series: [{}, ...series],
      ...more,
    };
    plots.set(box, new uPlot(options, data, box));
    return plots.get(box);
  }

  /** Frees the charts inside an element. */
  function erase(element) {
    for (const [box, plot] of plots) {
      if (element.contains(box)) {
        plot.destroy();
        plots.delete(box);
      }
    }
  }

  /** Values against their rank, on a logarithmic scale if they are positive and far apart. */
  function drawRanked(box) {
    const values = valuesOf(box);
    const part = (sources) => values.map((value, j) => (j < Number(page.count) === sources ? value : null));
    const few = values.length <= 40;
    const data = [values.map((value, j) => j + 1), part(true), part(false)];
    const series = [marked("sources", BLUE, few || page.count === "1"), marked("the rest", GREY, few)];
    if (box.dataset.critical) {
      data.push(values.map(() => Number(box.dataset.critical)));
      series.push(marked("critical value", ORANGE, false));
    }
    const shown = data.slice(1).flat().filter((value) => value !== null);
    const [least, most] = [Math.min(...shown), Math.max(...shown)];
    draw(box, data, series, {
      legend: { live: false },
      scales: {
        x: { time: false, range: [1 - 0.03 * values.length, 1.03 * values.length] },
        y: least > 0 && most > 10 * least
          ? { distr: 3, range: uPlot.rangeLog(least / 1.2, 1.2 * most, 10, false) }
          : { range: [Math.min(0, least), 1.1 * most] },
      },
      axes: [rankAxis("component"), axis(52)],
    });
  }

  /**
   * Each test's statistic over its critical value, on a logarithmic scale that is fitted to the tests
   * at which the count ended. The others may be a hundred times as far out, and then lie at the edge.
   */
  function drawTests(box) {
    const tests = all("#tests tbody tr").map(({ dataset }) => ({
      k: Number(dataset.k),
      log: Math.log(Math.max(0, Number(dataset.ratio) || 0)),
      rejected: dataset.rejected === "true",
    }));
    const deciding = tests.filter(({ k, log }) => [0, 1].includes(k - Number(page.count)) && isFinite(log));
    const edge = Math.min(Math.log(8), Math.max(Math.log(1.5), ...deciding.map(({ log }) => 1.5 * Math.abs(log))));
    const heights = (rejected) =>
      tests.map((test) => (test.rejected === rejected ? Math.max(-edge, Math.min(edge, test.log)) : null));
    const margin = Math.max(0.5, 0.04 * tests.at(-1).k);
    const ends = [1 - margin, tests.at(-1).k + margin];
    const padded = (values, end = null) => [end, ...values, end];
    const tick = (log) => (Math.abs(log) < edge ? "" : log > 0 ? "≥ " : "≤ ") + Number(Math.exp(log).toPrecision(2));
    draw(
      box,
      [[ends[0], ...tests.map(({ k }) => k), ends[1]], padded(heights(true)), padded(heights(false)), padded(tests.map(() => 0), 0)],
      [dots("at least k sources", BLUE, BLUE), dots("not shown", DARK, "#fff"), marked("critical value", ORANGE, false)],
      {
        legend: { live: false },
        scales: { x: { time: false, range: ends }, y: { range: [-1.1 * edge, 1.1 * edge] } },
        axes: [
          rankAxis("k"),
          axis(44, { splits: [-1, -0.5, 0, 0.5, 1].map((part) => part * edge), values: (plot, splits) => splits.map(tick) }),
        ],
      },
    );
  }

  /** A drag, the buttons beside the chart, and the wheel with Ctrl or a pinch zoom it. */
  function drawCourse(box) {
    const values = unpack(box.dataset.values);
    const times = values.map((value, i) => timeOf((i * Number(page.samples)) / values.length));
    const [start, end] = [times[0], times.at(-1)];
    const plot = draw(box, [times, values], [line(BLUE)], {
      cursor: { y: false, points: { show: false }, drag: { x: true, y: false } },
    });
    const show = (from, wanted) => {
      const span = Math.min(end - start, Math.max(wanted, (LEAST_POINTS_IN_VIEW * (end - start)) / times.length));
      const min = Math.max(start, Math.min(end - span, from));
      plot.setScale("x", { min, max: min + span });
    };
    const move = (factor, shift, about = 0.5) => {
      const span = plot.scales.x.max - plot.scales.x.min;
      show(plot.scales.x.min + span * (about * (1 - factor) + shift), span * factor);
    };
    const buttons = all("[data-zoom]", box.parentElement);
    buttons.forEach((button) => button.addEventListener("click", () => move(...JSON.parse(button.dataset.zoom))));
    if (buttons.length) {
      plot.over.addEventListener("wheel", (event) => {
        if (event.ctrlKey || event.metaKey) {
          event.preventDefault();
          move(event.deltaY < 0 ? 0.7 : 1 / 0.7, 0, event.offsetX / plot.over.clientWidth);
        }
      });
    }
  }

  function drawHistogram(box) {
    draw(box, valuesOf(box), [
      line(GREY, { width: 0, fill: "#c3cbd3", paths: uPlot.paths.bars({ size: [1] }) }),
      line(DARK, { dash: [3, 2] }),
      line(ORANGE, { width: 1.5 }),
    ]);
  }

  function drawSpectrum(box) {
    const values = unpack(box.dataset.values);
    const frequencies = values.map((value, f) => ((f + 1) * (rate || 1)) / (2 * values.length));
    // A fixed least span keeps the chance ripple of a flat spectrum small.
    const range = (plot, least, most) => [Math.min(-10, least), Math.max(10, most)];
    draw(box, [frequencies, values], [line(BLUE)], { scales: { x: { time: false }, y: { range } } });
  }

  /** Draws the charts inside an element. */
  function drawAll(element) {
    const kinds = { "#test-chart": drawTests, ".ranked": drawRanked, ".course": drawCourse, ".histogram": drawHistogram, ".spectrum": drawSpectrum };
    Object.entries(kinds).forEach(([selector, drawOne]) => all(selector, element).forEach(drawOne));
  }

  addEventListener("resize", () => plots.forEach((plot, box) => plot.setSize(sizeOf(box))));
  return { BLUE, GREY, axis, line, draw, drawAll, erase, plots };
})();
