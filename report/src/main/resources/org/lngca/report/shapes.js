/* exported INK, QUIET, BLUE, ORANGE, GREY, shape, text, drawing, raster, blocky, placed, widthOf, withMinus, uniqueId, colourBar */

// Every figure is an SVG that needs no style sheet, so that it looks the same once it is saved.
const INK = "#1c2126";
const QUIET = "#59636e";
const BLUE = "#0072b2";
const ORANGE = "#d55e00";
const GREY = "#a9b3bd";
const FONT = { "font-size": 11, "font-family": "Helvetica, Arial, sans-serif" };

function shape(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
  element.append(...children.flat(2));
  return element;
}

/** XML allows no control characters, and a name may have them. */
const text = (words, x, y, anchor = "start", more = {}) =>
  shape("text", { x, y, "text-anchor": anchor, ...more }, String(words).replace(/\p{Cc}/gu, " "));

function drawing(width, height, ...children) {
  const size = { width: Math.ceil(width), height: Math.ceil(height) };
  return shape("svg", { ...size, viewBox: `0 0 ${size.width} ${size.height}`, fill: INK, ...FONT }, ...children);
}

function raster(href, x, y, width, height) {
  const image = shape("image", { x, y, width, height, preserveAspectRatio: "none" });
  // Programs that know only SVG 1.1 need the namespace.
  image.setAttributeNS("http://www.w3.org/1999/xlink", "xlink:href", href);
  return image;
}

/** Keeps the edges of an image's pixels. Browsers read the style, and drawing programs the attribute. */
const blocky = (image) => shape("g", { style: "image-rendering: pixelated", "image-rendering": "optimizeSpeed" }, image);

const placed = (x, y, ...children) => shape("g", { transform: `translate(${x} ${y})` }, ...children);

const widthOf = (() => {
  const pen = document.createElement("canvas").getContext("2d");
  pen.font = `${FONT["font-size"]}px ${FONT["font-family"]}`;
  return (words) => pen.measureText(words).width;
})();

const withMinus = (figure) => figure.replace("-", "−");

const uniqueId = (() => {
  let count = 0;
  return () => `shape-${++count}`;
})();

/** Returns a strip of evenly spaced colours over evenly spaced labels. It is 24 high. */
function colourBar(width, colours, labels) {
  const id = uniqueId();
  const part = (i, list) => i / (list.length - 1);
  return shape(
    "g",
    { class: "scale" },
    shape("linearGradient", { id }, colours.map((colour, i) => shape("stop", { offset: part(i, colours), "stop-color": colour }))),
    shape("rect", { width, height: 10, fill: `url(#${id})` }),
    labels.map((label, i) => text(label, width * part(i, labels), 22, ["start", "middle", "end"][2 * part(i, labels)])),
  );
}
