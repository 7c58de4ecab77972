/* exported all, unpack, timeOf */

const all = (selector, within = document) => [...within.querySelectorAll(selector)];

/** Reads what Packed.java wrote. A missing value becomes null. */
function unpack(text) {
  const [kind, scale, base64] = text.split(":");
  const { buffer } = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
  const step = Number(scale);
  return kind === "fine"
    ? Array.from(new Int16Array(buffer), (code) => (code === -32768 ? null : code * step))
    : Array.from(new Int8Array(buffer), (code) => (code === -128 ? null : Math.sinh(code * step)));
}

/** Returns a row, counted from 0, in seconds; or without a rate as the sample's number. */
function timeOf(row) {
  const rate = Number(document.body.dataset.rate);
  return rate ? row / rate : row + 1;
}
