/* global all, shape, figures */
/* exported allowZoom */

/** Lets a drag by mouse or finger, the buttons beside it, or the wheel with Ctrl zoom a time course. */
function allowZoom(box) {
  const LEAST_POINTS_IN_VIEW = 20;
  const LEAST_DRAG = 8;

  const view = () => box.firstElementChild.view;
  const pixel = (event) => Math.max(view().left, Math.min(view().right, event.clientX - box.getBoundingClientRect().left));
  const share = (at) => (at - view().left) / (view().right - view().left);
  let dragged;

  /** Shows a range that begins at a share of the present one, and is so many times as long. */
  function show(from, factor) {
    const { xs } = box.whole;
    const [start, end] = [xs[0], xs.at(-1)];
    const [least, most] = view().x.range;
    const span = Math.min(end - start, Math.max(factor * (most - least), (LEAST_POINTS_IN_VIEW * (end - start)) / xs.length));
    const first = Math.max(start, Math.min(end - span, least + from * (most - least)));
    box.range = [first, first + span];
    figures.draw(box);
  }

  function endDrag(event) {
    if (dragged) {
      const [from, to] = [dragged.from, pixel(event)].sort((a, b) => a - b);
      dragged.band.remove();
      dragged = undefined;
      if (event.type === "pointerup" && to - from >= LEAST_DRAG) {
        show(share(from), share(to) - share(from));
      }
    }
  }

  const listeners = {
    pointerdown(event) {
      dragged?.band.remove();
      dragged = { from: pixel(event), band: box.firstElementChild.appendChild(shape("rect", { height: "100%", opacity: 0.12 })) };
      box.setPointerCapture(event.pointerId);
    },
    pointermove(event) {
      dragged?.band.setAttribute("x", Math.min(dragged.from, pixel(event)));
      dragged?.band.setAttribute("width", Math.abs(dragged.from - pixel(event)));
    },
    pointerup: endDrag,
    pointercancel: endDrag,
    wheel(event) {
      if (event.ctrlKey || event.metaKey) {
        const factor = event.deltaY < 0 ? 0.7 : 1 / 0.7;
        event.preventDefault();
        show(share(pixel(event)) * (1 - factor), factor);
      }
    },
  };
  Object.entries(listeners).forEach(([type, listener]) => box.addEventListener(type, listener));
  all("[data-zoom]", box.parentElement).forEach((button) => button.addEventListener("click", () => show(...JSON.parse(button.dataset.zoom))));
}
