/* exported page, all, byId, unpack, sum, rangeOf, clock */

const page = document.body.dataset;
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const byId = (id) => document.getElementById(id);
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** Returns the least and the most of some values, without the missing ones. */
const rangeOf = (values) =>
  values.reduce(([least, most], value) => [Math.min(least, value ?? least), Math.max(most, value ?? most)], [Infinity, -Infinity]);

/** Reads what Packed.java wrote. A missing value becomes null. */
function unpack(text) {
  const [kind, scale, base64] = text.split(":");
  const { buffer } = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
  const step = Number(scale);
  return kind === "fine"
    ? Array.from(new Int16Array(buffer), (code) => (code === -32768 ? null : code * step))
    : Array.from(new Int8Array(buffer), (code) => (code === -128 ? null : Math.sinh(code * step)));
}

/** Places the rows of the sources in the input: in seconds, or without a rate by their numbers. */
const clock = (() => {
  "use strict";

  const rate = Number(page.rate);
  const stretches = JSON.parse(page.stretches);
  const files = JSON.parse(page.files);
  const span = (samples) => samples / (rate || 1);
  const at = (sample) => span(sample) + (rate ? 0 : 1);

  /** Returns the places of some rising rows, counted from 0. */
  function places(rows) {
    let k = 0;
    return rows.map((row) => {
      while (stretches[k + 1]?.[0] <= row) {
        k++;
      }
      return at(row - stretches[k][0] + stretches[k][1]);
    });
  }

  /** Joined files lie end to end on an axis, whose numbers start again with each. */
  const restarts = files.length > 1 ? files.map(([name, first]) => ({ name, origin: span(first) })) : undefined;
  return { rate, names: files.map(([name]) => name), span, at, places, axis: { label: rate ? "time (s)" : page.step, whole: !rate, restarts } };
})();
