// The marks that are lists of points. Each kind of mark has:
//   rows(mark)    its numbers, as rows with some of the CSV's columns
//   draw(g, mark, rows, plot)
//   spans(row)    the x and y values that the axes must reach
//   key(g, mark)  its picture in the legend, if it has one
// and may have `layer` (lower is drawn first), `roomy` (it needs a margin at the sides), `flush`
// (it needs none anywhere), `bar` (its colour bar) and `hover` ("x" to be read along x, "y" along y,
// or a function that tells whether a row is at a point).

const DASHES = { dashed: "7 4", dotted: "1.5 3.5", dash_dot: "9 3.5 1.5 3.5" };
// The customary green and yellow of limits, in shades that also differ in lightness.
const ONE_SIGMA = "#4fae7f";
const TWO_SIGMA = "#f5dd63";
const KEY_WIDTH = 26;
const SYMBOL_AREA = 46;

/** Returns a row for each index of equally long arrays. */
function zip(columns) {
  const entries = Object.entries(columns);
  return entries[0][1].map((_, i) => Object.fromEntries(entries.map(([name, values]) => [name, values[i]])));
}

const known = (...names) => (row) => names.every((name) => !Number.isNaN(row[name]));
const spansUpright = (row) => [[row.x], [row.y, row.y_low, row.y_high]];
const spansLevel = (row) => [[row.x, row.x_low, row.x_high], [row.y]];

function pen(mark, width = 2) {
  return {
    fill: "none", stroke: mark.colour, "stroke-width": width, "stroke-linejoin": "round",
    "stroke-dasharray": DASHES[mark.stroke] ?? null,
  };
}

function shade(mark, opacity) {
  return { fill: mark.colour, "fill-opacity": opacity };
}

function drawLine(g, mark, rows, { x, y }) {
  const line = d3.line((row) => x.at(row.x), (row) => y.at(row.y))
    .defined((row) => Number.isFinite(row.x) && Number.isFinite(row.y))
    .curve(mark.stroke === "step" ? d3.curveStepAfter : d3.curveLinear);
  add(g, "path", { d: line(rows), ...pen(mark, DASHES[mark.stroke] ? 1.6 : 2) });
  rows.forEach((row, i) => {
    const joined = (j) => j in rows && line.defined()(rows[j]);
    if (joined(i) && !joined(i - 1) && !joined(i + 1)) {
      add(g, "circle", { cx: x.at(row.x), cy: y.at(row.y), r: 3, fill: mark.colour });
    }
  });
}

function drawBand(g, rows, { x, y }, paint) {
  const area = d3.area((row) => x.at(row.x), (row) => y.at(row.y_low), (row) => y.at(row.y_high));
  add(g, "path", { d: area.defined(known("x", "y_low", "y_high"))(rows), ...paint });
}

function drawSymbol(g, mark, x, y, area = SYMBOL_AREA) {
  const shapes = [d3.symbolCircle, d3.symbolSquare, d3.symbolTriangle, d3.symbolDiamond, d3.symbolCross];
  const d = d3.symbol(shapes[mark.shape % shapes.length], area)();
  add(g, "path", { d, transform: `translate(${x},${y})`, fill: mark.colour, stroke: "#fff", "stroke-width": 0.6 });
}

const lineKey = (g, mark) => add(g, "path", { d: `M0,0H${KEY_WIDTH}`, ...pen(mark) });
const patchKey = (g, paint) => add(g, "rect", { y: -6, width: KEY_WIDTH, height: 12, ...paint });
const symbolKey = (g, mark) => drawSymbol(g, mark, KEY_WIDTH / 2, 0);
const outlinedKey = (g, mark) => patchKey(g, { ...pen(mark, 1.5), ...shade(mark, 0.2) });

function rule(upright) {
  return {
    layer: 2,
    rows: (mark) => [upright ? { x: mark.at } : { y: mark.at }],
    spans: (row) => [[row.x], [row.y]],
    draw(g, mark, rows, plot) {
      const { x, y, left, right, top, bottom } = plot;
      if (!(upright ? x : y).holds(mark.at)) return;
      const at = (upright ? x : y)(mark.at);
      const d = upright ? `M${at},${top}V${bottom}` : `M${left},${at}H${right}`;
      add(g, "path", { d, stroke: GREY, "stroke-dasharray": "4 3" });
      const text = shortened(mark.label, (right - left) / 2);
      const halo = { fill: GREY, stroke: "#fff", "stroke-width": 3, "paint-order": "stroke" };
      if (upright) {
        const side = at > (left + right) / 2 ? -1 : 1;
        const line = top + 12 + 16 * plot.remarks++;
        addText(plot.labels, text, at + 5 * side, line, side < 0 ? "end" : "start", halo);
      } else {
        addText(plot.labels, text, right - 7, at + (at < top + 20 ? 10 : -9), "end", halo);
      }
    },
  };
}

const KINDS = {
  line: {
    layer: 3,
    hover: "x",
    rows: ({ x, y }) => zip({ x, y }),
    spans: spansUpright,
    draw: drawLine,
    key: lineKey,
  },

  band: {
    hover: "x",
    rows: ({ x, low, high }) => zip({ x, y_low: low, y_high: high }),
    spans: spansUpright,
    draw: (g, mark, rows, plot) => drawBand(g, rows, plot, shade(mark, 0.16)),
    key: (g, mark) => patchKey(g, shade(mark, 0.2)),
  },

  belt: {
    flush: true,
    hover: "y",
    rows: ({ y, low, high }) => zip({ y, x_low: low, x_high: high }),
    spans: spansLevel,
    draw(g, mark, rows, { x, y }) {
      const area = d3.area().y((row) => y.at(row.y)).x0((row) => x.at(row.x_low)).x1((row) => x.at(row.x_high));
      const d = area.defined(known("y", "x_low", "x_high"))(rows);
      add(g, "path", { d, ...pen(mark, 1.2), ...shade(mark, 0.16) });
    },
    key: outlinedKey,
  },

  density: {
    layer: -1,
    hover: "x",
    rows: ({ x, y }) => zip({ x, density: y }),
    spans: (row) => [[row.x], []],
    draw(g, mark, rows, { x, top, bottom, densityPeak }) {
      const height = (row) => bottom - (0.3 * (bottom - top) * row.density) / densityPeak;
      const area = d3.area((row) => x.at(row.x), bottom, height).defined((row) => Number.isFinite(row.density));
      add(g, "path", { d: area(rows), ...shade(mark, 0.14) });
    },
    key: (g, mark) => add(g, "path", { d: "M0,6C9,6 8,-7 13,-7S17,6 26,6Z", ...shade(mark, 0.3) }),
  },

  histogram: {
    layer: 1,
    hover: (row, x) => row.x_low <= x && x < row.x_high,
    rows: ({ edges, y }) => zip({ x_low: edges.slice(0, -1), x_high: edges.slice(1), y }),
    spans: (row) => [[row.x_low, row.x_high], [0, row.y]],
    draw(g, mark, rows, { x, y }) {
      const corners = rows.flatMap((row) => [[row.x_low, row.y], [row.x_high, row.y]]);
      const area = d3.area((p) => x.at(p[0]), y.at(0), (p) => y.at(p[1])).defined(known(0, 1));
      add(g, "path", { d: area(corners), ...shade(mark, 0.14) });
      add(g, "path", { d: area.lineY1()(corners), ...pen(mark, 1.7) });
    },
    key: outlinedKey,
  },

  points: {
    layer: 4,
    roomy: true,
    hover: "x",
    rows: ({ x, y, low, high }) => zip({ x, y, y_low: low, y_high: high })
      .map((row) => (row.y_low === row.y_high ? { x: row.x, y: row.y } : row)),
    spans: spansUpright,
    draw(g, mark, rows, { x, y, left, right, top, bottom, measured, isPanel }) {
      const crowded = mark.colour === INK && rows.length > (right - left) / 12;
      const cap = crowded ? 0 : 3;
      // Error bars at the same x would hide each other, so each series steps aside a little.
      const shift = measured.includes(mark.series) ? 5 * (measured.indexOf(mark.series) - (measured.length - 1) / 2) : 0;
      for (const row of rows.filter(known("y")).filter((point) => x.holds(point.x))) {
        const centre = Math.max(left, Math.min(right, x(row.x) + shift));
        if (row.y_low < row.y_high) {
          const [low, high] = [y.at(row.y_low), y.at(row.y_high)];
          add(g, "path", { d: `M${centre - cap},${low}h${2 * cap}m${-cap},0V${high}m${-cap},0h${2 * cap}`, ...pen(mark, 1.2) });
        }
        drawSymbol(g, mark, centre, y.at(row.y), crowded ? 18 : SYMBOL_AREA);
        if (isPanel && !y.holds(row.y)) {
          const [tip, back] = y.at(row.y) < top ? [top, 8] : [bottom, -8];
          add(g, "path", { d: `M${centre},${tip}l4,${back}h-8Z`, fill: mark.colour });
        }
      }
    },
    key: symbolKey,
  },

  boxes: {
    layer: 3,
    roomy: true,
    hover: "x",
    rows: (mark) => mark.quantiles.map(([min, low, y, high, max], i) => ({
      x: mark.x[i], y, y_low: low, y_high: high,
      ...(min < low || max > high ? { whisker_low: min, whisker_high: max } : {}),
    })),
    spans: (row, { boxStep }) => [
      [row.x - 0.35 * boxStep, row.x + 0.35 * boxStep],
      [row.y_low, row.y_high, row.whisker_low, row.whisker_high],
    ],
    draw(g, mark, rows, { x, y, boxes, boxStep }) {
      const slot = Math.min(30, (0.8 * Math.abs(x.at(mark.x[0] + boxStep) - x.at(mark.x[0]))) / boxes.length);
      const shift = slot * (boxes.indexOf(mark) - (boxes.length - 1) / 2);
      const half = 0.4 * slot;
      for (const row of rows.filter(known("x", "y", "y_low", "y_high"))) {
        const [centre, low, high] = [x.at(row.x) + shift, y.at(row.y_low), y.at(row.y_high)];
        const box = `M${centre - half},${low}V${high}h${2 * half}V${low}Z`;
        add(g, "path", { d: box, ...pen(mark, 1.2), ...shade(mark, mark.shape % 2 ? 0.04 : 0.25) });
        add(g, "path", { d: `M${centre - half},${y.at(row.y)}h${2 * half}`, ...pen(mark, 2.6) });
        if (row.whisker_low < row.whisker_high) {
          const d = `M${centre},${low}V${y.at(row.whisker_low)}M${centre},${high}V${y.at(row.whisker_high)}`;
          add(g, "path", { d, ...pen(mark, 1.2) });
        }
      }
    },
    key: (g, mark) => patchKey(g, { ...pen(mark, 1.2), ...shade(mark, mark.shape % 2 ? 0.04 : 0.25) }),
  },

  // One of the two bands of an "expected" mark; see `parts`.
  sigma: {
    hover: "x",
    rows: ({ x, low, high }) => zip({ x, y_low: low, y_high: high }),
    spans: spansUpright,
    draw: (g, mark, rows, plot) => drawBand(g, rows, plot, { fill: mark.colour }),
    key: (g, mark) => patchKey(g, { fill: mark.colour }),
  },

  pulls: {
    layer: 2,
    roomy: true,
    hover: (row, x, y) => Math.round(y) === row.y,
    rows: ({ x, error }) => x.map((pull, i) => ({ y: i, x: pull, x_low: pull - error[i], x_high: pull + error[i] })),
    spans: (row) => [[-2.2, 2.2, row.x, row.x_low, row.x_high], []],
    draw(g, mark, rows, { x, y, top, bottom, pulls, impacts }) {
      const index = pulls.indexOf(mark);
      for (const [sigmas, fill] of index === 0 ? [[2, TWO_SIGMA], [1, ONE_SIGMA]] : []) {
        const d = `M${x(-sigmas)},${top}H${x(sigmas)}V${bottom}H${x(-sigmas)}Z`;
        // Bands would tint the bars of the impacts, so those get lines at ±1.
        if (impacts.length === 0) add(g, "path", { d, fill, opacity: 0.4 });
        else if (sigmas === 1) add(g, "path", { d, fill: "none", stroke: GREY, "stroke-dasharray": "4 3" });
      }
      if (index === 0) add(g, "path", { d: `M${x(0)},${top}V${bottom}`, stroke: GREY, "stroke-dasharray": "4 3" });
      for (const row of rows.filter(known("x"))) {
        const height = y(row.y) + 7 * (index - (pulls.length - 1) / 2);
        if (row.x_low < row.x_high) {
          add(g, "path", { d: `M${x.at(row.x_low)},${height}H${x.at(row.x_high)}`, ...pen(mark, 1.6) });
        }
        drawSymbol(g, mark, x.at(row.x), height);
      }
    },
    key: symbolKey,
  },

  // Drawn in a row of its own beneath the plot. An arrowhead shows that a piece runs on past the axis.
  interval: {
    rows: ({ low, high }) => (low.length ? zip({ x_low: low, x_high: high }) : [{}]),
    spans: spansLevel,
    draw(g, mark, rows, { x, left, right }) {
      if (mark.low.length === 0) addText(g, "empty", left + 8, 0, "start", { fill: GREY, "font-style": "italic" });
      for (const row of rows.filter((piece) => piece.x_low <= piece.x_high)) {
        const ends = [row.x_low, row.x_high].map((value) => Math.max(left, Math.min(right, x.at(value))));
        add(g, "path", { d: `M${ends[0]},0H${ends[1]}`, ...pen(mark, 4) });
        [row.x_low, row.x_high].forEach((value, i) => {
          const back = ends[i] === left ? 9 : -9;
          const d = x.holds(value) ? `M${ends[i]},-6v12` : `M${ends[i] - back / 2},0l${back},-6v12Z`;
          add(g, "path", { d, ...pen(mark, 1.5), fill: mark.colour });
        });
      }
    },
  },

  ruleX: rule(true),
  ruleY: rule(false),
};

/** Returns the marks that are drawn for one mark of a figure's specification. */
function parts(mark, index, marks) {
  if (mark.kind === "stacked") return [stackedOn(mark, marks.slice(index + 1))];
  if (mark.kind === "impacts") return impactBars(mark);
  if (mark.kind !== "expected") return [mark];
  const { x, curves } = mark;
  return [
    { kind: "sigma", series: "", label: "expected ±2σ", colour: TWO_SIGMA, x, low: curves[0], high: curves[4] },
    { kind: "sigma", series: "", label: "expected ±1σ", colour: ONE_SIGMA, x, low: curves[1], high: curves[3] },
    { kind: "line", series: "", label: "expected median", colour: INK, stroke: "dashed", x, y: curves[2] },
  ];
}
