// The marks of a map between scattered points; marks.js says what a kind of mark has.

/** Pale enough for black lines to stand out, and never as white as the page. */
const paleBlues = (fraction) => d3.interpolateBlues(0.07 + 0.6 * fraction);

/** Returns the outline of polygons whose corners are parted by NaN. */
function polygons(rows, { x, y }) {
  return d3.line((row) => x.at(row.x), (row) => y.at(row.y)).defined(known("x")).curve(d3.curveLinearClosed)(rows);
}

function drawSite(g, mark, x, y) {
  const shape = [d3.symbolCircle, d3.symbolCircle, d3.symbolCross][mark.shape % 3];
  const fill = mark.shape % 3 === 1 ? "#fff" : INK;
  add(g, "path", { d: d3.symbol(shape, 14)(), transform: `translate(${x},${y})`, fill, stroke: INK, "stroke-width": 0.7 });
}

KINDS.shades = {
  layer: -2,
  bar: (mark) => ({ axis: mark.scale, domain: mark.scale.domain, colours: paleBlues }),
  rows: ({ x, y, z }) => x.flatMap((corners, step) => corners.map((_, i) => ({ x: x[step][i], y: y[step][i], value: z[step] }))),
  spans: spansUpright,
  draw(g, mark, rows, plot) {
    mark.x.forEach((x, step) => {
      const fill = paleBlues((step + 0.5) / mark.x.length);
      // The stroke closes the hairlines between one shade and the next.
      add(g, "path", { d: polygons(zip({ x, y: mark.y[step] }), plot), fill, stroke: fill, "stroke-width": 0.7, "stroke-linejoin": "round" });
    });
  },
};

KINDS.area = {
  rows: ({ x, y }) => zip({ x, y }),
  spans: spansUpright,
  draw: (g, mark, rows, plot) => add(g, "path", { d: polygons(rows, plot), fill: TWO_SIGMA, "fill-opacity": 0.85 }),
  key: (g) => patchKey(g, { fill: TWO_SIGMA }),
};

KINDS.sites = {
  layer: 2,
  roomy: true,
  rows: ({ x, y }) => zip({ x, y }),
  spans: spansUpright,
  draw: (g, mark, rows, { x, y }) => rows.forEach((row) => drawSite(g, mark, x.at(row.x), y.at(row.y))),
  key: (g, mark) => drawSite(g, mark, KEY_WIDTH / 2, 0),
};
