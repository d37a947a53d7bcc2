// The marks that are values on a grid, indexed [x][y]; marks.js says what a kind of mark has.

function heatScale(mark) {
  const domain = domainOf(mark.scale, mark.z.flat(), 0);
  return scaleOf(mark.scale, domain, [0, 1]);
}

function drawColourBar(svg, { axis, domain, colours }, { left, right }, top) {
  const x = scaleOf(axis, domain, [left, right]);
  const steps = 64;
  const width = (right - left) / steps;
  const g = add(svg, "g", { "shape-rendering": "crispEdges" });
  for (let i = 0; i < steps; i++) {
    const fill = colours(i / (steps - 1));
    add(g, "rect", { x: left + i * width, y: top, width: width + 0.5, height: 10, fill });
  }
  drawLevelAxis(svg, axis, x, top + 10);
}

/** Returns the value at a fractional index of a grid, which contours count from the cell's edge. */
function alongGrid(grid, position) {
  const index = Math.max(0, Math.min(grid.length - 1, position - 0.5));
  const below = Math.floor(index);
  return grid[below] + (index - below) * (grid[Math.ceil(index)] - grid[below]);
}

KINDS.heat = {
  layer: -2,
  flush: true,
  bar: (mark) => ({ axis: mark.scale, domain: heatScale(mark).domain(), colours: d3.interpolateViridis }),
  hover: (row, x, y) => row.x_low <= x && x < row.x_high && row.y_low <= y && y < row.y_high,
  rows: ({ x, y, z }) => z.flatMap((column, i) => column.map((value, j) => (
    { x_low: x[i], x_high: x[i + 1], y_low: y[j], y_high: y[j + 1], value }))),
  spans: (row) => [[row.x_low, row.x_high], [row.y_low, row.y_high]],
  draw(g, mark, rows, { x, y }) {
    const fraction = heatScale(mark);
    const filled = rows.filter((row) => Number.isFinite(row.value) && !(mark.scale.log && row.value <= 0));
    g.attr("shape-rendering", "crispEdges");
    for (const [fill, cells] of d3.group(filled, (row) => d3.interpolateViridis(fraction(row.value)))) {
      const cell = (row) => `M${x.at(row.x_low)},${y.at(row.y_low)}H${x.at(row.x_high)}V${y.at(row.y_high)}H${x.at(row.x_low)}Z`;
      add(g, "path", { d: cells.map(cell).join(""), fill });
    }
  },
};

KINDS.contour = {
  layer: 1,
  flush: true,
  hover: (row, x, y, mark) => row.x === mark.x[d3.bisectCenter(mark.x, x)] && row.y === mark.y[d3.bisectCenter(mark.y, y)],
  rows: ({ x, y, z, at }) => z.flatMap((column, i) => column.map((value, j) => (
    { x: x[i], y: y[j], value, threshold: at }))),
  spans: (row) => [[row.x], [row.y]],
  draw(g, mark, rows, plot) {
    const { x, y } = plot;
    // d3 outlines what is at least its threshold, in a grid that runs along x first.
    const inside = mark.y.flatMap((_, j) => mark.x.map((_, i) => mark.at - mark.z[i][j]));
    const region = d3.contours().size([mark.x.length, mark.y.length]).contour(inside, 0);
    const ring = d3.line((p) => x.at(alongGrid(mark.x, p[0])), (p) => y.at(alongGrid(mark.y, p[1])));
    const d = region.coordinates.flat().map((points) => `${ring(points)}Z`).join("");
    add(g, "path", { d, ...pen(mark, 1.8), ...shade(mark, 0.1), "fill-rule": "evenodd" });
    if (!d) {
      const text = `${shortened(mark.name, (plot.right - plot.left) / 2)}: empty`;
      addText(g, text, plot.left + 8, plot.top + 12 + 16 * plot.remarks++, "start", { fill: mark.colour });
    }
  },
  key: (g, mark) => patchKey(g, { ...pen(mark, 1.5), ...shade(mark, 0.1) }),
};
