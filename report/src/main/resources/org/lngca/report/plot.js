/* global INK, QUIET, shape, text, drawing, raster, blocky, placed, widthOf, withMinus, rangeOf */
/* exported plot */

/**
 * Draws series between two axes. An axis has a label, and may have a range, its own ticks, or be
 * whole or log. A series has xs, ys, a colour, and the width of its line, dots or bars.
 */
const plot = (() => {
  "use strict";

  const LINE = 14;
  const round = (pixels) => Math.round(10 * pixels) / 10;
  const short = (value) => withMinus(String(Number(value.toPrecision(9))));

  /** Returns at most so many round values, as pairs of a place and a label. */
  function ticks({ range: [least, most], whole, log, restarts = [{ origin: 0 }] }, room) {
    const decades = (from, count) => Array.from({ length: count }, (unused, i) => 10 ** (Math.floor(Math.log10(from)) + i));
    if (log) {
      const within = (values) => values.filter((value) => value >= least && value <= most);
      const powers = decades(least, Math.ceil(Math.log10(most / least)) + 1);
      const fine = within(powers.flatMap((power) => [power, 2 * power, 5 * power]));
      const coarse = within(powers).filter((value, i, list) => i % Math.ceil(list.length / room) === 0);
      return (fine.length <= room ? fine : coarse).map((value) => [value, short(value)]);
    }
    const wanted = Math.max(whole ? 1 : 0, (most - least) / room);
    const step = decades(wanted, 2).flatMap((power) => [power, 2 * power, 5 * power]).find((each) => each >= wanted);
    return restarts.flatMap(({ origin }, k) => {
      const first = Math.ceil(((k ? Math.max(least, origin) : least) - origin) / step);
      // A label just before the next file would run into its 0.
      const last = Math.floor((Math.min(most, (restarts[k + 1]?.origin ?? Infinity) - 0.45 * step) - origin) / step + 1e-9);
      return Array.from({ length: last - first + 1 }, (unused, i) => [origin + (first + i) * step, short((first + i) * step)]);
    });
  }

  /** A range that is not given is that of the values, with a margin. */
  function completed(axis, values) {
    const [least, most] = rangeOf([...values, ...(axis.including ?? [])]);
    const margin = 0.04 * (most - least) || Math.abs(most) || 1;
    const range = least > most ? [-1, 1] : axis.log ? [least / 1.2, 1.2 * most] : [least - margin, most + margin];
    return { ...axis, range: axis.range ?? range };
  }

  function scale({ range, log }, from, to) {
    const warp = log ? Math.log : (value) => value;
    const [least, most] = range.map(warp);
    return (value) => from + ((to - from) * (warp(value) - least)) / (most - least);
  }

  /** Of the points within half a pixel, a line needs only the lowest and the highest. */
  function thinned(points) {
    const kept = [];
    for (let first = 0, end = 1; first < points.length; first = end++) {
      let [low, high] = [first, first];
      for (; points[first] && points[end] && points[end][0] - points[first][0] < 0.5; end++) {
        low = points[end][1] < points[low][1] ? end : low;
        high = points[end][1] > points[high][1] ? end : high;
      }
      kept.push(...[...new Set([low, high])].sort((a, b) => a - b).map((i) => points[i]));
    }
    return kept;
  }

  /** Takes points in pixels, with null for a gap, and the height of 0. */
  function marks(points, { colour, line, dots, bars, dashed, opacity = 1 }, floor) {
    const path = (parts, width, more) =>
      shape("path", { d: parts.join(""), fill: "none", stroke: colour, "stroke-width": width, opacity, ...more });
    const spot = ([x, y]) => `${round(x)} ${round(y)}`;
    const present = points.filter(Boolean);
    return [
      bars && path(present.map((point) => `M${spot(point)}V${floor}`), (points.at(-1)[0] - points[0][0]) / (points.length - 1)),
      line && path(
        thinned(points).map((point, i, list) => (point ? (list[i - 1] ? "L" : "M") + spot(point) : "")),
        line,
        { "stroke-linejoin": "round", "stroke-dasharray": dashed ? "4 3" : "none" },
      ),
      dots && path([...new Set(present.map((point) => `M${spot(point)}h.01`))], dots, { "stroke-linecap": "round" }),
    ].filter(Boolean);
  }

  /** Returns the legend's entries, in as many lines as they need, and its height. */
  function legend(series, from, to) {
    let [x, height] = [to, 0];
    const entries = series.filter(({ label, ys }) => label && ys.some((value) => value !== null)).map((each) => {
      const width = 30 + widthOf(each.label);
      [x, height] = x + width > to + 10 ? [from, height + LINE] : [x, height];
      const sample = marks(each.line ? [[0, -4], [16, -4]] : [[8, -4]], each.line ? { ...each, dots: 0 } : each);
      return placed((x += width) - width, height - 2, sample, text(each.label, 20, 0));
    });
    return [entries, height];
  }

  /** The drawing keeps what it shows as its `view`. An image, if any, fills the axes. */
  return ({ width, height, series, image, ...axes }) => {
    const x = completed(axes.x, series.flatMap(({ xs }) => xs));
    const y = completed(axes.y, series.flatMap(({ ys }) => ys));
    const yTicks = y.ticks ?? ticks(y, Math.max(4, (height - 40) / 22));
    const left = Math.ceil(Math.max(0, ...yTicks.map(([, label]) => widthOf(label)))) + (y.label ? 20 : 6);
    const right = width - 12;
    const [entries, taken] = legend(series, left, right);
    const [top, bottom] = [6 + taken + (x.restarts ? LINE : 0), height - 30];
    const X = scale(x, left, right);
    const Y = y.downward ? scale(y, top, bottom) : scale(y, bottom, top);
    const xTicks = ticks(x, Math.max(3, (right - left) / (24 + 8 * Math.max(3, short(Math.round(x.range[1])).length))));
    const lines = (parts, stroke) => shape("path", { d: parts.join(""), stroke, fill: "none" });
    const files = (x.restarts ?? []).map(({ name, origin }, k) => {
      const [from, to] = [Math.max(left, X(origin)), Math.min(right, X(x.restarts[k + 1]?.origin ?? Infinity))];
      const label = widthOf(name) + 6 < to - from ? name : k + 1;
      return from < to ? [lines([`M${from} ${top - LINE}V${bottom}`], INK), text(label, from + 3, top - 3)] : [];
    });
    const svg = drawing(
      width,
      height,
      lines([...xTicks.map(([at]) => `M${round(X(at))} ${top}V${bottom}`), ...yTicks.map(([at]) => `M${left} ${round(Y(at))}H${right}`)], "#eef0f3"),
      lines([`M${left} ${top}V${bottom}H${right}`], QUIET),
      image ? blocky(raster(image, left, top, right - left, bottom - top)) : [],
      series.map((each) => marks(each.ys.map((value, i) => (value === null ? null : [X(each.xs[i]), Y(value)])), each, round(Y(0)))),
      files,
      entries,
      shape("g", { class: "x" }, xTicks.map(([at, label]) => text(label, round(Math.min(X(at), width - widthOf(label) / 2)), bottom + 13, "middle"))),
      yTicks.map(([at, label]) => text(label, left - 4, round(Y(at)) + 4, "end")),
      text(x.label, (left + right) / 2, height - 4, "middle"),
      text(y.label, -(top + bottom) / 2, 10, "middle", { transform: "rotate(-90)" }),
    );
    return Object.assign(svg, { view: { x, y, series, left, right } });
  };
})();
