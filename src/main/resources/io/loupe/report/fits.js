// The marks of a fit's review: stacks, their errors, impacts and correlations; marks.js says what a kind has.

// Petroff's colours for stacked histograms (arXiv:2107.02270), without his red, which is left to signals.
const SAMPLE_COLOURS = [
  "#3f90da", "#ffa90e", "#94a4a2", "#832db6", "#a96b59", "#92dadd", "#b9ac70", "#717581", "#e76300",
];
const SIGNAL_COLOURS = ["#e8575a", "#f7b1c8", "#9c2140"];
const UP_COLOUR = "#3f90da";
const DOWN_COLOUR = "#f2a03d";

/** Once the colours run out they come again, paler and then darker. */
function toneColour(tone) {
  if (tone < 0) return SIGNAL_COLOURS[(-tone - 1) % SIGNAL_COLOURS.length];
  const round = Math.floor(tone / SAMPLE_COLOURS.length) % 3;
  const colour = SAMPLE_COLOURS[tone % SAMPLE_COLOURS.length];
  return d3.interpolateRgb(colour, round === 1 ? "#fff" : "#000")([0, 0.5, 0.3][round]);
}

/** Returns a histogram with the base that it gets from those beneath it, on its own side of 0. */
function stackedOn(mark, later) {
  const beneath = later.filter((other) => other.kind === "stacked");
  const base = mark.y.map((value, i) => d3.sum(beneath, ({ y }) => (y[i] < 0 === value < 0 ? y[i] : 0)));
  return { ...mark, base, colour: toneColour(mark.tone) };
}

const binRows = ({ edges }, columns) => zip({ x_low: edges.slice(0, -1), x_high: edges.slice(1), ...columns });
const inBin = (row, x) => row.x_low <= x && x < row.x_high;

/** Returns the area between two values of each bin. */
function steps(rows, { x, y }, low, high) {
  const corners = rows.flatMap((row) => [[row.x_low, row], [row.x_high, row]]);
  return d3.area((p) => x.at(p[0]), (p) => y.at(p[1][low]), (p) => y.at(p[1][high]))
    .defined((p) => known(low, high)(p[1]))(corners);
}

KINDS.stacked = {
  hover: (row, x) => row.amount !== 0 && inBin(row, x),
  rows: (mark) => binRows(mark, { amount: mark.y, y_low: mark.base, y_high: mark.y.map((y, i) => y + mark.base[i]) }),
  spans: (row) => [[row.x_low, row.x_high], [row.y_low, row.y_high]],
  draw: (g, mark, rows, plot) => add(g, "path", { d: steps(rows, plot, "y_low", "y_high"), fill: mark.colour }),
  key: (g, mark) => patchKey(g, { fill: mark.colour }),
};

let hatchings = 0;

/** Adds a pattern of slanted lines to an element, and returns the paint that uses it. */
function hatching(g) {
  const id = `hatching-${hatchings++}`;
  const pattern = add(g, "pattern", { id, width: 4, height: 4, patternUnits: "userSpaceOnUse", patternTransform: "rotate(45)" });
  add(pattern, "path", { d: "M2,0V4", stroke: INK, "stroke-width": 1, opacity: 0.6 });
  return { fill: `url(#${id})` };
}

KINDS.hatched = {
  layer: 1,
  hover: inBin,
  rows: (mark) => binRows(mark, {
    y: mark.y, y_low: mark.y.map((y, i) => y - mark.error[i]), y_high: mark.y.map((y, i) => y + mark.error[i]),
  }),
  spans: (row) => [[row.x_low, row.x_high], [row.y_low, row.y_high]],
  draw(g, mark, rows, plot) {
    add(g, "path", { d: steps(rows, plot, "y_low", "y_high"), ...hatching(g) });
    add(g, "path", { d: steps(rows, plot, "y", "y"), fill: "none", stroke: INK, "stroke-width": 0.8 });
  },
  key(g) {
    patchKey(g, hatching(g));
    lineKey(g, { colour: INK });
  },
};

/** Returns the four sets of bars of an "impacts" mark. */
function impactBars({ axis, curves }) {
  return ["post-fit +1σ", "post-fit −1σ", "pre-fit +1σ", "pre-fit −1σ"].map((label, i) => ({
    kind: "impact", series: "", label, axis, x: curves[i], prefit: i > 1, up: i % 2 === 0,
    colour: i % 2 ? DOWN_COLOUR : UP_COLOUR, opposite: curves[i ^ 1],
  }));
}

/** Returns the scale of the bars, whose 0 is that of the pulls. */
function impactScale({ impacts, left, right }) {
  const reach = 1.08 * (d3.max(impacts.flatMap((mark) => mark.x), Math.abs) || 1);
  return scaleOf({}, [-reach, reach], [left, right]);
}

const barPaint = (mark) => (mark.prefit ? pen(mark, 1.3) : { fill: mark.colour, "fill-opacity": 0.85 });

KINDS.impact = {
  hover: (row, x, y) => Math.round(y) === row.y,
  rows: ({ x }) => x.map((amount, y) => ({ y, amount })),
  spans: () => [[], []],
  draw(g, mark, rows, plot) {
    const x = impactScale(plot);
    const half = mark.prefit ? 8 : 6;
    for (const { y, amount } of rows.filter((row) => Number.isFinite(row.amount) && row.amount !== 0)) {
      // Two bars on one side would hide each other, so each takes half the row.
      const shared = amount * mark.opposite[y] > 0;
      const from = plot.y(y) - (shared && !mark.up ? 0 : half);
      add(g, "path", { d: `M${x(0)},${from}H${x(amount)}v${shared ? half : 2 * half}H${x(0)}Z`, ...barPaint(mark) });
    }
  },
  key: (g, mark) => patchKey(g, barPaint(mark)),
};

const correlationColours = (share) => d3.interpolateRdBu(1 - share);

KINDS.correlations = {
  flush: true,
  bar: () => ({ axis: { label: "correlation (cells in %)" }, domain: [-1, 1], colours: correlationColours }),
  hover: (row, x, y) => Math.round(x) === row.x && Math.round(y) === row.y,
  rows: ({ z }) => z.flatMap((column, x) => column.map((value, y) => ({ x, y, value }))),
  spans: () => [[], []],
  draw(g, mark, rows, { x, y }) {
    const [width, height] = [x(1) - x(0), y(1) - y(0)];
    const size = Math.min(FONT_SIZE, width / 2.1);
    for (const { x: i, y: j, value } of rows) {
      const fill = i === j ? GRID : correlationColours((value + 1) / 2);
      add(g, "rect", { x: x(i - 0.5), y: y(j - 0.5), width, height, fill, stroke: "#fff", "stroke-width": 0.5 });
      if (i !== j && size >= 7 && Math.abs(value) >= 0.005) {
        const ink = Math.abs(value) > 0.6 ? "#fff" : INK;
        addText(g, show(Math.round(100 * value)), x(i), y(j), "middle", { "font-size": size, fill: ink });
      }
    }
  },
};
