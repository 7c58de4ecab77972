/* global page, all, byId, unpack, rangeOf, clock, INK, BLUE, ORANGE, GREY, plot, scalp */
/* exported charts */

/** What each kind of chart shows. It takes the values, the size, and the box that it is for. */
const charts = (() => {
  "use strict";

  const TALL = 280;
  const count = Number(page.count);
  const numbered = (values) => values.map((value, i) => i + 1);

  /** Values against their rank, on a logarithmic scale if they are positive and far apart. */
  function ranked(text, { width }, { dataset }) {
    const values = JSON.parse(text);
    const xs = numbered(values);
    const part = (label, colour, sources) =>
      ({ label, colour, xs, ys: values.map((value, j) => (j < count === sources ? value : null)), line: 1.5, dots: xs.length > 60 ? 3 : 7 });
    const series = [part("sources", BLUE, true), part("the rest", GREY, false)];
    if (dataset.critical) {
      series.push({ label: "critical value", colour: ORANGE, line: 1.5, xs, ys: xs.map(() => Number(dataset.critical)) });
    }
    const [least, most] = rangeOf(series.flatMap(({ ys }) => ys));
    const log = least > 0 && most > 10 * least;
    const x = { label: "component", whole: true, range: [0.5, 1.02 * xs.length + 0.5] };
    return plot({ width, height: TALL, series, x, y: { label: dataset.label, log, including: log ? [] : [0] } });
  }

  /**
   * Each test's statistic over its critical value, on a logarithmic scale that is fitted to the tests
   * at which the count ended. The others may be a hundred times as far out, and then lie at the edge.
   */
  function tests(text, { width }) {
    const rows = all("#tests tbody tr").map(({ dataset }) => ({
      k: Number(dataset.k),
      log: Math.log(Math.max(0, Number(dataset.ratio) || 0)),
      rejected: dataset.rejected === "true",
    }));
    const deciding = rows.filter(({ k, log }) => [0, 1].includes(k - count) && isFinite(log));
    const edge = Math.min(Math.log(8), Math.max(Math.log(1.5), ...deciding.map(({ log }) => 1.5 * Math.abs(log))));
    const part = (label, colour, rejected) => ({
      label,
      colour,
      dots: 9,
      xs: rows.map(({ k }) => k),
      ys: rows.map((row) => (row.rejected === rejected ? Math.max(-edge, Math.min(edge, row.log)) : null)),
    });
    const range = [0.5, 1.02 * rows.at(-1).k + 0.5];
    const tick = (log) => [log, (Math.abs(log) < edge ? "" : log > 0 ? "≥ " : "≤ ") + Number(Math.exp(log).toPrecision(2))];
    return plot({
      width,
      height: TALL,
      series: [
        part("at least k sources", BLUE, true),
        part("not shown", GREY, false),
        { label: "critical value", colour: ORANGE, line: 1.5, xs: range, ys: [0, 0] },
      ],
      x: { label: "k", whole: true, range },
      y: { label: "statistic / critical value", range: [-1.1 * edge, 1.1 * edge], ticks: [-1, -0.5, 0, 0.5, 1].map((share) => tick(share * edge)) },
    });
  }

  /** Values in the input's order are a line, unless that order means nothing. */
  const trace = (xs, ys, colour, more) => ({ xs, ys, colour, ...("table" in page ? { dots: 3.5 } : { line: 1 }), ...more });

  /** Returns evenly spaced rows as a trace, which breaks where samples of the file were not fitted. */
  function inFile(values, first, step, colour, more) {
    const places = clock.places(values.map((value, i) => first + i * step));
    const gap = Math.max(1.5 * clock.span(step), (places.at(-1) - places[0]) / 1000);
    const broken = (list, filler) => list.flatMap((value, i) => (places[i] - places[i - 1] > gap ? [filler(value), value] : value));
    return trace(broken(places, (place) => place), broken(values, () => null), colour, more);
  }

  /** The box keeps the whole course, and any range that the reader has zoomed to. */
  function course(text, size, box) {
    if (!box.whole) {
      const values = unpack(text);
      box.whole = inFile(values, 0, Number(page.samples) / values.length, BLUE);
    }
    const { xs, ys } = box.whole;
    const range = box.range ?? [xs[0], xs.at(-1)];
    const seen = (value, i) => xs[i] >= range[0] && xs[i] <= range[1];
    return plot({ ...size, series: [{ ...box.whole, xs: xs.filter(seen), ys: ys.filter(seen) }], x: { ...clock.axis, range }, y: { label: "value (SD)" } });
  }

  function histogram(text, size) {
    const [xs, counted, gaussian, fitted] = JSON.parse(text);
    const series = [
      { xs, ys: counted, colour: "#c3cbd3", bars: true },
      { xs, ys: gaussian, colour: INK, line: 1, dashed: true, label: "Gaussian" },
      { xs, ys: fitted, colour: ORANGE, line: 1.5, label: "fitted" },
    ];
    return plot({ ...size, series, x: { label: "value (SD)" }, y: { label: "density", including: [0] } });
  }

  function spectrum(text, size) {
    const ys = unpack(text);
    const xs = page.frequencies ? JSON.parse(page.frequencies) : numbered(ys).map((f) => f / clock.span(2 * ys.length));
    return plot({
      ...size,
      series: [{ xs, ys, colour: BLUE, line: 1 }],
      x: { label: clock.rate || page.frequencies ? "frequency (Hz)" : `cycles per ${page.step}`, range: [0, xs.at(-1)] },
      // A fixed least span keeps the chance ripple of a flat spectrum small.
      y: { label: size.large ? "power (dB)" : "dB", including: [-10, 10] },
    });
  }

  /** The epochs are rows of colour, with the first on top. */
  function epochs(text, size, { dataset }) {
    const cells = unpack(text);
    const sizes = cells.filter((value) => value !== null).map(Math.abs).sort((a, b) => a - b);
    // A few spikes must not make all else pale.
    const full = sizes[Math.floor(0.99 * sizes.length)] || 1;
    return plot({
      ...size,
      series: [],
      image: scalp.picture(cells.map((value) => value && value / full), Number(dataset.columns)),
      x: { label: clock.axis.label, range: [0, Number(dataset.length)].map(clock.at) },
      y: { label: "epoch", whole: true, downward: true, range: [0.5, Number(dataset.count) + 0.5] },
    });
  }

  /** How well each subject of a large group matches each source. */
  function matches(text, { width }) {
    const [image, subjects] = JSON.parse(text);
    const axis = (label, most) => ({ label, whole: true, range: [0.5, most + 0.5] });
    return plot({ width, height: TALL, series: [], image, x: axis("subject", subjects), y: { ...axis("source", count), downward: true } });
  }

  /** The source against the one that is chosen beside the chart, with a dot for each row. */
  function pairs(text, { width, height }, box) {
    const other = box.parentElement.querySelector("select").value;
    const ys = unpack(byId(`source-${other}`).dataset.pairs);
    return plot({
      width,
      height: 1.4 * height,
      series: [{ xs: unpack(text), ys, colour: BLUE, dots: 4, opacity: 0.7 }],
      x: { label: `source ${box.closest("[data-number]").dataset.number}` },
      y: { label: `source ${other}` },
    });
  }

  /** A channel before and after, which the preview has put in the box. */
  function removal(text, { width }, { shown: { before, after, first, step, unit, including } }) {
    const series = [inFile(before, first, step, ORANGE, { label: "before" }), inFile(after, first, step, BLUE, { label: "after" })];
    const height = Math.max(110, Math.min(140, 0.16 * innerHeight));
    return plot({ width, height, series, x: { ...clock.axis, range: rangeOf(series[0].xs) }, y: { label: unit, including } });
  }

  return { ranked, tests, course, histogram, spectrum, epochs, matches, pairs, removal };
})();
