/* global byId, unpack, sum, rangeOf, figures */
/* exported preview */

/** Shows a few channels before and after the ticked sources are removed. */
const preview = (() => {
  "use strict";

  const CHANNELS = 4;

  /** A window in which a source reaches this share of its peak shows what removing it does. */
  const NEAR_PEAK = 0.7;

  const box = byId("preview");
  const power = (values) => sum(values.map((value) => value * value));
  let excerpt;

  function read() {
    const { windows, names, units, peaks, channels, sources, maps } = JSON.parse(box.dataset.excerpt);
    let offset = 0;
    return {
      windows: windows.map(([first, step, count]) => ({ first, step, from: offset, to: (offset += count) })),
      names,
      units,
      comparable: new Set(units).size === 1,
      peaks: unpack(peaks),
      channels: channels.map(unpack),
      sources: sources.map(unpack),
      maps: maps.map(unpack),
    };
  }

  function centred(values) {
    const mean = sum(values) / values.filter((value) => value !== null).length;
    return values.map((value) => (value === null ? null : value - mean));
  }

  /**
   * Returns each channel of a window before and after, about its mean, and how much it changes.
   * Unless all have one unit, the change is relative to the channel's own size.
   */
  function cleaned({ first, step, from, to }, ticked) {
    const { names, units, comparable, channels, sources, maps } = excerpt;
    return channels.map((values, j) => {
      const before = centred(values.slice(from, to));
      const removed = centred(before.map((value, i) => (value === null ? null : sum(ticked.map((k) => maps[k][j] * sources[k][from + i])))));
      const after = before.map((value, i) => (value === null ? null : value - removed[i]));
      const change = power(removed) / (comparable ? 1 : power(before) || Infinity);
      return { name: names[j], unit: units[j] || "value", first, step, before, after, change };
    });
  }

  /** Takes the channel that changes most, the one that changes least, and some evenly between. */
  function choose(traces) {
    const ranked = [...traces].sort((a, b) => b.change - a.change);
    const count = Math.min(CHANNELS, ranked.length);
    return Array.from({ length: count }, (unused, i) => ranked[Math.round((i * (ranked.length - 1)) / Math.max(1, count - 1))]);
  }

  /** Of the windows that hold a source's peak, the best has it nearest to the middle. */
  function windowOf(k) {
    return excerpt.windows
      .map((span) => {
        const sizes = excerpt.sources[k].slice(span.from, span.to).map(Math.abs);
        const height = Math.max(...sizes);
        return { ...span, height, offCentre: Math.abs(sizes.indexOf(height) / sizes.length - 0.5) };
      })
      .sort((a, b) => b.height - a.height || a.offCentre - b.offCentre)[0];
  }

  /** Draws the removal of these sources, counted from 1, around the peak of the last. */
  function show(numbers) {
    box.replaceChildren();
    if (numbers.length > 0) {
      excerpt ??= read();
      const ticked = numbers.map((number) => number - 1);
      const span = windowOf(ticked.at(-1));
      const held = span.height >= NEAR_PEAK * excerpt.peaks[ticked.at(-1)];
      byId("around").textContent = `${held ? "at" : "but the result does not store"} the peak of source ${numbers.at(-1)}`;
      const traces = choose(cleaned(span, ticked));
      const including = excerpt.comparable ? rangeOf(traces.flatMap(({ before, after }) => [...before, ...after])) : [];
      for (const trace of traces) {
        const figure = box.appendChild(byId("preview-channel").content.firstElementChild.cloneNode(true));
        figure.querySelector("em").textContent = figure.lastElementChild.dataset.label = trace.name;
        figure.lastElementChild.shown = { ...trace, including };
      }
      figures.update();
    }
  }

  return { show: box ? show : () => {} };
})();
