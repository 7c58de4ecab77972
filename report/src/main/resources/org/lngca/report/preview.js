/* global charts, unpack, timeOf */
/* exported preview */

/** Shows a few channels before and after the ticked sources are removed. */
const preview = (() => {
  "use strict";

  const CHANNELS = 4;

  const box = document.getElementById("preview");
  const sum = (values) => values.reduce((total, value) => total + value, 0);
  const power = (values) => sum(values.map((value) => value * value));
  let excerpt;

  function read() {
    const { windows, names, channels, sources, maps } = JSON.parse(box.dataset.excerpt);
    let offset = 0;
    return {
      windows: windows.map(([first, step, count]) => ({ first, step, from: offset, to: (offset += count) })),
      names,
      channels: channels.map(unpack),
      sources: sources.map(unpack),
      maps: maps.map(unpack),
    };
  }

  function centred(values) {
    const mean = sum(values) / values.length;
    return values.map((value) => value - mean);
  }

  /** Returns each channel of a window before and after, about its mean, and how much it changes. */
  function cleaned(span, ticked) {
    const { names, channels, sources, maps } = excerpt;
    return channels.map((values, j) => {
      const before = centred(values.slice(span.from, span.to));
      const removed = centred(before.map((value, i) => sum(ticked.map((k) => maps[k][j] * sources[k][span.from + i]))));
      return { name: names[j], before, after: before.map((value, i) => value - removed[i]), change: power(removed) };
    });
  }

  /** Takes the channel that changes most, the one that changes least, and some evenly between. */
  function choose(traces) {
    const ranked = [...traces].sort((a, b) => b.change - a.change);
    const count = Math.min(CHANNELS, ranked.length);
    return Array.from({ length: count }, (unused, i) => ranked[Math.round((i * (ranked.length - 1)) / Math.max(1, count - 1))]);
  }

  /** Draws the window in which these sources, counted from 0, are strongest. */
  function show(ticked) {
    charts.erase(box);
    box.replaceChildren();
    if (ticked.length === 0 || box.clientWidth === 0) {
      return;
    }
    excerpt ??= read();
    const strength = ({ from, to }) => sum(ticked.map((k) => power(excerpt.maps[k]) * power(centred(excerpt.sources[k].slice(from, to)))));
    const span = excerpt.windows.reduce((best, each) => (strength(each) > strength(best) ? each : best));
    const traces = choose(cleaned(span, ticked));
    const times = traces[0].before.map((value, i) => timeOf(span.first + i * span.step));
    const values = traces.flatMap(({ before, after }) => [...before, ...after]);
    const scales = { x: { time: false }, y: { range: [Math.min(...values), Math.max(...values)] } };
    const axes = [charts.axis(18, { space: 50 }), charts.axis(44, { space: 20 })];
    const figures = traces.map(({ name }) => {
      const figure = document.getElementById("preview-channel").content.firstElementChild.cloneNode(true);
      figure.firstElementChild.textContent = name;
      return box.appendChild(figure);
    });
    traces.forEach(({ before, after }, i) =>
      charts.draw(figures[i].lastElementChild, [times, before, after], [charts.line(charts.GREY, { width: 1.5 }), charts.line(charts.BLUE)], { scales, axes }));
  }

  return { show: box ? show : () => {} };
})();
