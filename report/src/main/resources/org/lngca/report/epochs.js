/* global charts, scalp, unpack, timeOf */
/* exported drawEpochs */

/** Draws a source's epochs as rows of colour, with the first on top. */
function drawEpochs(box) {
  const cells = unpack(box.dataset.values);
  const sizes = cells.filter((value) => value !== null).map(Math.abs).sort((a, b) => a - b);
  // A few spikes must not make all else pale.
  const full = sizes[Math.floor(0.99 * sizes.length)] || 1;
  const image = scalp.picture(cells.map((value) => value && value / full), Number(box.dataset.columns));
  const times = [timeOf(0), timeOf(Number(box.dataset.length))];
  const paint = ({ ctx, bbox }) => {
    ctx.imageSmoothingEnabled = false;
    ctx.drawImage(image, bbox.left, bbox.top, bbox.width, bbox.height);
  };
  charts.draw(box, [times, [null, null]], [{}], {
    scales: { x: { time: false }, y: { dir: -1, range: [0.5, Number(box.dataset.count) + 0.5] } },
    axes: [charts.axis(20, { space: 50 }), charts.axis(32, { space: 22, incrs: [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 5000] })],
    hooks: { draw: [paint] },
  });
}
