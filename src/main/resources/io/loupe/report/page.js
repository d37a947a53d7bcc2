// Puts the figures on the page, with their values on hover and their downloads.

const COLUMNS = [
  "x", "x_low", "x_high", "y", "y_low", "y_high", "whisker_low", "whisker_high", "density", "value", "amount",
  "threshold",
];

// A figure with more names along x takes the whole width of the page.
const MOST_NAMES_IN_HALF = 20;

/** JSON has no infinity or NaN; in the numeric fields they come as strings and null. */
function readFigures() {
  const numbers = (value) => (Array.isArray(value) ? value.map(numbers) : Number(value ?? NaN));
  const numeric = /^(x|y|z|low|high|at|error|edges|curves|quantiles|domain)$/;
  const isAxis = (value) => value?.label !== undefined;
  return JSON.parse(document.getElementById("figure-data").textContent,
    (key, value) => (numeric.test(key) && !isAxis(value) ? numbers(value) : value));
}

function csvCell(value) {
  if (typeof value !== "string") return Number.isNaN(value) ? undefined : value;
  return /^(\s*[=+\-@]|[\t\r])/.test(value) ? `'${value}` : value;
}

function figureCsv(panes) {
  const rows = panes.flatMap(({ figure, marks }) => marks.flatMap((mark) => mark.rows.map((row) => ({
    mark: mark.kind, series: mark.series, label: mark.label, ...row,
    x: figure.x.categories?.[row.x] ?? row.x,
    y: figure.y.categories?.[row.y] ?? row.y,
  }))));
  const columns = ["mark", "series", "label", ...COLUMNS.filter((name) => rows.some((row) => row[name] !== undefined))];
  return `${d3.csvFormatRows([columns, ...rows.map((row) => columns.map((name) => csvCell(row[name])))])}\n`;
}

function download(figure, extension, type, text) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type }));
  link.download = `${figure.id.replace(/[^\w-]+/g, "-").replace(/^-|-$/g, "") || "figure"}.${extension}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

/** Returns a row's values along one axis, such as "1.2 [0.9, 1.5]". */
function describe(row, name, axis) {
  const [value, low, high] = [row[name], row[`${name}_low`], row[`${name}_high`]];
  const centre = value === undefined ? "" : axis.categories?.[value] ?? show(value);
  return `${centre}${low === undefined ? "" : ` [${show(low)}, ${show(high)}]`}`.trim();
}

function rowUnder(mark, plot, pixel) {
  const { hover } = KINDS[mark.kind];
  if (typeof hover === "function") {
    const [x, y] = [plot.x.invert(pixel.x), plot.y.invert(pixel.y)];
    return mark.rows.find((row) => hover(row, x, y, mark));
  }
  const inView = hover ? mark.rows.filter((row) => plot[hover].holds(row[hover])) : [];
  return d3.least(inView, (row) => Math.abs(plot[hover](row[hover]) - pixel[hover]));
}

/** Returns the lines of the tooltip, as {text, colour}; a place that marks share is named once. */
function readings({ figure, marks, plot }, pixel) {
  if (pixel.x < plot.left || pixel.x > plot.right || pixel.y < plot.top || pixel.y > plot.foot) return [];
  if (pixel.y > plot.bottom) {
    const mark = d3.least(plot.intervals, (each) => Math.abs(plot.rowAt(plot.intervals.indexOf(each)) - pixel.y));
    const pieces = mark.rows.map((row) => describe(row, "x", {})).join(" ∪ ");
    return [{ colour: mark.colour, text: `${mark.name}: ${pieces || "empty"}` }];
  }
  const found = marks.map((mark) => ({ mark, row: rowUnder(mark, plot, pixel) })).filter(({ row }) => row);
  const lines = found.map(({ mark, row }) => {
    const [along, across] = /^(belt|pulls|impact)$/.test(mark.kind) ? ["y", "x"] : ["x", "y"];
    const named = (name) => [figure[name].label, describe(row, name, figure[name])].filter(Boolean).join(" = ");
    const value = row.value ?? row.density ?? row.amount;
    const name = mark.name || mark.scale?.label || figure[across].label;
    return {
      colour: mark.colour,
      place: "value" in row ? `${named("x")}, ${named("y")}` : named(along),
      text: `${name}: ${value === undefined ? describe(row, across, figure[across]) : show(value)}`,
    };
  });
  return [...d3.group(lines, (line) => line.place)].flatMap(([text, here]) => [{ text }, ...here]);
}

function showTooltip(tooltip, lines, event) {
  tooltip.property("hidden", lines.length === 0).selectAll("div").data(lines).join("div")
    .text((line) => line.text)
    .style("border-color", (line) => line.colour ?? null)
    .style("font-weight", (line) => (line.colour ? null : 600));
  if (lines.length === 0) return;
  const { width, height } = tooltip.style("left", "0").node().getBoundingClientRect();
  const page = document.documentElement;
  const beside = (at, size, room) => `${Math.max(4, at + 16 + size < room ? at + 16 : at - 16 - size)}px`;
  tooltip.style("left", beside(event.clientX, width, page.clientWidth))
    .style("top", beside(event.clientY, height, page.clientHeight));
}

/** Adds a figure's card, and returns the function that draws it at the card's present width. */
function addCard(panes, clipId, tooltip) {
  const [{ figure }] = panes;
  const wide = figure.x.categories?.length > MOST_NAMES_IN_HALF;
  const card = d3.select("#figures > div").append("figure").classed("wide", wide);
  const header = card.append("header");
  const canvas = card.append("div");
  const button = (name) => add(header, "button", { title: `Save as ${name}` }).text(name);
  header.append("h3").text(figure.title);
  card.append("figcaption").text(figure.caption);
  button("SVG").on("click", () => download(figure, "svg", "image/svg+xml",
    new XMLSerializer().serializeToString(drawFigure(panes, wide ? 1100 : 640, clipId).svg.node())));
  button("CSV").on("click", () => download(figure, "csv", "text/csv", figureCsv(panes)));

  let drawnWidth = 0;
  return () => {
    const width = Math.max(260, canvas.node().clientWidth);
    if (width === drawnWidth) return;
    drawnWidth = width;
    const { svg, drawn } = drawFigure(panes, width, clipId);
    svg.on("pointermove pointerdown", (event) => {
      const [x, y] = d3.pointer(event);
      showTooltip(tooltip, drawn.flatMap((pane) => readings(pane, { x, y })), event);
    });
    svg.on("pointerleave", (event) => event.pointerType === "touch" || showTooltip(tooltip, []));
    canvas.node().replaceChildren(svg.node());
  };
}

function start() {
  const figures = readFigures();
  const colourOf = seriesColours(figures);
  const tooltip = add(d3.select("body"), "div", { id: "tooltip", hidden: "" });
  const painters = figures.map((figure, i) => addCard(panesOf(figure, colourOf), `plot-${i}`, tooltip));
  const paint = () => painters.forEach((painter) => {
    try {
      painter();
    } catch (error) {
      reportError(error); // and go on: one figure's fault need not cost the others
    }
  });
  paint();
  addEventListener("resize", paint);
  addEventListener("scroll", () => showTooltip(tooltip, []));
}

start();
