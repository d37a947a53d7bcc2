// Lays out one figure as an SVG that stands alone: legend, plot, rows of intervals or a panel, and axes.

const LINE_HEIGHT = 20;
const AXIS_HEIGHT = 46;
const PANEL_HEIGHT = 96;
const PANEL_GAP = 12;

/** Returns a figure's marks with their rows, colours and names. */
function prepare(figure, colourOf) {
  const marks = figure.marks.flatMap(parts).map((mark) => ({
    colour: colourOf(mark.series),
    name: [mark.series, mark.label].filter(Boolean).join(", "),
    rows: KINDS[mark.kind].rows(mark),
    ...mark,
  }));
  for (const alike of d3.group(marks, (mark) => mark.kind).values()) {
    const labels = [...new Set(alike.map((mark) => mark.label))];
    alike.forEach((mark) => { mark.shape = labels.indexOf(mark.label); });
  }
  return marks;
}

/** Returns the panes of a figure: its plot, and any panel, which shares the x axis. */
function panesOf(figure, colourOf) {
  const figures = figure.panel ? [figure, { ...figure.panel, x: figure.x }] : [figure];
  return figures.map((own) => ({ figure: own, marks: prepare(own, colourOf) }));
}

/** Names each mark; but where there are many, the colours and the styles separately. */
function legendEntries(marks) {
  const distinct = (list, key) => [...d3.group(list, key).values()].map((alike) => alike[0]);
  const named = marks.filter((mark) => KINDS[mark.kind].key && mark.name);
  const keyed = d3.sort(named, (mark) => mark.kind === "density");
  const each = [...d3.group(keyed, (mark) => mark.name)].map(([text, alike]) => ({ text, alike }));
  const series = distinct(keyed.filter((mark) => mark.series), (mark) => mark.series);
  const styles = distinct(keyed.filter((mark) => mark.label), (mark) => `${mark.kind} ${mark.stroke} ${mark.label}`);
  if (each.length <= Math.max(4, series.length + styles.length)) return each;
  return [
    ...series.map((mark) => ({ text: mark.series, alike: [{ kind: "sigma", colour: mark.colour }] })),
    ...styles.map((mark) => ({ text: mark.label, alike: [mark.series ? { ...mark, colour: GREY } : mark] })),
  ];
}

/** Draws the legend in as many lines as it needs, and returns its height. */
function drawLegend(svg, marks, width) {
  let [x, lines] = [width, 0];
  for (const { text, alike } of legendEntries(marks)) {
    // Stacks have many samples, so at least two go on a line.
    const room = alike[0].kind === "stacked" ? width / 2 - 16 : width;
    const shown = shortened(text, room - KEY_WIDTH - 10);
    const length = KEY_WIDTH + 6 + textWidth(shown);
    if (x + length > width) [x, lines] = [2, lines + 1];
    const g = add(svg, "g", { class: "legend", transform: `translate(${x},${(lines - 0.5) * LINE_HEIGHT})` });
    alike.forEach((mark) => KINDS[mark.kind].key(g, mark));
    addText(g, shown, KEY_WIDTH + 6, 0, "start");
    x += length + 16;
  }
  return lines * LINE_HEIGHT;
}

/** Draws names that slant up to their ticks, and returns their height. */
function drawSlanted(g, ticks, x, top) {
  const named = ticks.filter((tick) => tick.text);
  const pitch = named.length > 1 ? x(named[1].value) - x(named[0].value) : Infinity;
  const long = named.some((tick) => textWidth(tick.text) > LONGEST_SLANTED / 2);
  const size = Math.min(long ? FONT_SIZE - 2 : FONT_SIZE, pitch);
  const angle = (SLANT * Math.PI) / 180;
  const lengths = named.map(({ value, text }) => {
    const shown = shortened(text, ((x(value) - 8) / Math.cos(angle)) * (FONT_SIZE / size));
    add(g, "path", { d: `M${x(value)},${top}v4`, stroke: INK });
    addText(g, shown, 0, 0, "end", { "font-size": size, transform: `translate(${x(value)},${top + 8}) rotate(${-SLANT})` });
    return (textWidth(shown) * size) / FONT_SIZE;
  });
  return d3.max(lengths) * Math.sin(angle) + 16;
}

/** Draws an axis beneath a line, or above it if `side` is −1, and returns its height. */
function drawLevelAxis(svg, axis, x, top, side = 1) {
  const [left, right] = x.range();
  const width = Number(svg.attr("width"));
  const g = add(svg, "g", { class: "axis" });
  const slanted = slantedTicks(axis, right - left);
  const depth = slanted.length ? drawSlanted(g, slanted, x, top) : 24;
  for (const { value, text } of slanted.length ? [] : levelTicks(axis, x.domain(), right - left)) {
    add(g, "path", { d: `M${x(value)},${top}v${side * (text ? 5 : 3)}`, stroke: INK });
    if (text) addText(g, text, Math.min(x(value), width - textWidth(text) / 2 - 1), top + side * 15, "middle");
  }
  const label = shortened(axis.label, 0.92 * (right - left));
  addText(g, label, (left + right) / 2, top + side * (depth + 11), "middle", { "font-size": 14 });
  return depth + (axis.label ? AXIS_HEIGHT - 24 : 4);
}

function drawUprightAxis(svg, axis, ticks, { y, left, top, bottom }, labelAt) {
  const g = add(svg, "g", { class: "axis" });
  for (const { value, text } of ticks) {
    add(g, "path", { d: `M${left},${y(value)}h${text ? -5 : -3}`, stroke: INK });
    if (text) addText(g, text, left - 8, y(value), "end");
  }
  const turned = { "font-size": 14, transform: `translate(${labelAt},${(top + bottom) / 2}) rotate(-90)` };
  addText(g, shortened(axis.label, bottom - top), 0, 0, "middle", turned);
}

/** Returns what the marks of a figure must know of each other. */
function siblings(marks) {
  const ofKind = (kind) => marks.filter((mark) => mark.kind === kind);
  const centres = d3.sort(new Set(ofKind("boxes").flatMap((mark) => mark.x)));
  const densities = ofKind("density").flatMap((mark) => mark.y).filter(Number.isFinite);
  const unjoined = ofKind("points").filter((mark) => !ofKind("line").some((line) => line.series === mark.series));
  const withBars = unjoined.filter((mark) => mark.rows.some((row) => row.y_low < row.y_high));
  return {
    measured: [...new Set(withBars.map((mark) => mark.series))],
    boxes: ofKind("boxes"),
    boxStep: d3.min(d3.pairs(centres, (a, b) => b - a)) ?? (Math.abs(centres[0]) || 1),
    densityPeak: d3.max(densities) || 1,
    bar: marks.filter((mark) => KINDS[mark.kind].bar).map((mark) => KINDS[mark.kind].bar(mark))[0],
    impacts: ofKind("impact"),
    intervals: ofKind("interval"),
    pulls: ofKind("pulls"),
    remarks: 0, // lines of text so far, down from the top of the plot
  };
}

/** Returns both domains. That of y follows only what lies in view along x. */
function domains(figure, marks, shared) {
  const spans = marks.flatMap((mark) => mark.rows.map((row) => KINDS[mark.kind].spans(row, shared)));
  const any = (trait) => marks.some((mark) => KINDS[mark.kind][trait]);
  const roomy = any("roomy") && !any("flush") && !marks.some((mark) => mark.kind === "histogram");
  const x = domainOf(figure.x, spans.flatMap((span) => span[0]), roomy ? 0.04 : 0);
  const inView = spans.filter(([along]) => !(d3.min(along) > d3.max(x) || d3.max(along) < d3.min(x)));
  return [x, domainOf(figure.y, inView.flatMap((span) => span[1]), any("flush") ? 0 : 0.06, !roomy)];
}

/** Returns where a plot lies. A panel takes its x axis from the plot `above` it. */
function layOut(figure, marks, width, top, above) {
  const shared = siblings(marks);
  const [xDomain, yDomain] = domains(figure, marks, shared);
  const onlyRows = shared.intervals.length > 0 && marks.every((mark) => /^(interval|ruleX)$/.test(mark.kind));
  const names = figure.y.categories;
  const rowHeight = names && figure.x.categories ? Math.max(21, Math.min(60, 340 / names.length)) : 21;
  const usual = names ? Math.max(80, rowHeight * names.length) : Math.max(230, Math.min(420, 0.58 * width));
  const height = onlyRows ? 0 : above ? PANEL_HEIGHT : figure.panel ? 0.85 * usual : usual;
  const yTicks = (onlyRows ? [] : ticksOf(figure.y, yDomain, above ? 3 : Math.max(5, height / 55)))
    .map(({ value, text }) => ({ value, text: shortened(text, 0.42 * width) }));
  const rowNames = shared.intervals.map((mark) => shortened(mark.name, 0.33 * width));
  const widest = d3.max(yTicks, (tick) => textWidth(tick.text)) ?? 0;
  const tickRoom = Math.max(widest, figure.panel ? textWidth("0.000") : 0) + (figure.y.label ? 34 : 10);
  const left = above?.left ?? Math.round(Math.max(tickRoom, (d3.max(rowNames, textWidth) ?? 0) + 14)) + 0.5;
  const [right, bottom] = [width - 10.5, top + Math.round(height)];
  return {
    ...shared, yTicks, rowNames, left, right, top, bottom, onlyRows,
    isPanel: Boolean(above),
    yLabelAt: above?.yLabelAt ?? left - tickRoom + 10,
    foot: bottom + (rowNames.length ? 8 + LINE_HEIGHT * rowNames.length : 0),
    rowAt: (index) => bottom + 4 + LINE_HEIGHT * (index + 0.5),
    x: above?.x ?? scaleOf(figure.x, xDomain, [left, right]),
    y: scaleOf(figure.y, yDomain, names ? [top, bottom] : [bottom, top]),
  };
}

function drawGrid(svg, figure, { x, y, yTicks, left, right, top, foot }) {
  const labelled = (ticks) => ticks.filter((tick) => tick.text).map((tick) => tick.value);
  const upright = figure.x.categories ? [] : labelled(levelTicks(figure.x, x.domain(), right - left));
  const lines = [
    ...upright.map((value) => `M${x(value)},${top}V${foot}`),
    ...labelled(yTicks).map((value) => `M${left},${y(value)}H${right}`),
  ];
  add(svg, "path", { d: lines.join(""), stroke: GRID });
}

function drawMarks(svg, marks, plot, clipId) {
  const { left, right, top, bottom, foot } = plot;
  const frame = { x: left, y: top, width: right - left, height: bottom - top };
  add(add(svg, "clipPath", { id: clipId }), "rect", frame);
  const clipped = add(svg, "g", { "clip-path": `url(#${clipId})` });
  add(svg, "path", { d: `M${left},${top}H${right}V${foot}H${left}ZM${left},${bottom}H${right}`, fill: "none", stroke: INK });
  plot.labels = svg.append("g");
  for (const mark of d3.sort(marks, (each) => KINDS[each.kind].layer ?? 0)) {
    const row = plot.intervals.indexOf(mark);
    const beneath = row >= 0 || plot.onlyRows;
    const g = add(beneath ? svg : clipped, "g", { class: "mark", "data-kind": mark.kind });
    if (row >= 0) addText(g.attr("transform", `translate(0,${plot.rowAt(row)})`), plot.rowNames[row], left - 10, 0, "end");
    KINDS[mark.kind].draw(g, mark, mark.rows, plot.onlyRows ? { ...plot, bottom: foot } : plot);
  }
}

function drawPane(svg, { figure, marks, plot }, clipId) {
  drawGrid(svg, figure, plot);
  drawMarks(svg, marks, plot, clipId);
  if (!plot.onlyRows) drawUprightAxis(svg, figure.y, plot.yTicks, plot, plot.yLabelAt);
}

/**
 * Returns the SVG of a figure, and its panes with the layouts that turn a pointer's place into values.
 * A pane is {figure, marks}: first the plot, and then any panel beneath it.
 */
function drawFigure(panes, width, clipId) {
  const [{ figure, marks }, panel] = panes;
  const svg = d3.create("svg").attr("width", width).attr("role", "img").attr("aria-label", figure.title)
    .attr("font-family", FONT_FAMILY).attr("font-size", FONT_SIZE);
  add(svg, "rect", { width: "100%", height: "100%", fill: "#fff" });
  const ranked = marks.some((mark) => mark.kind === "impact");
  const plot = layOut(figure, marks, width, drawLegend(svg, marks, width) + 8.5 + (ranked ? AXIS_HEIGHT : 0));
  const plots = panel ? [plot, layOut(panel.figure, panel.marks, width, plot.foot + PANEL_GAP, plot)] : [plot];
  const drawn = panes.map((pane, i) => ({ ...pane, plot: plots[i] }));
  drawn.forEach((pane, i) => drawPane(svg, pane, `${clipId}-${i}`));
  if (ranked) drawLevelAxis(svg, { label: plot.impacts[0].axis }, impactScale(plot), plot.top, -1);
  let height = plots.at(-1).foot + drawLevelAxis(svg, figure.x, plot.x, plots.at(-1).foot);
  if (plot.bar) {
    drawColourBar(svg, plot.bar, plot, height + 6);
    height += 16 + AXIS_HEIGHT;
  }
  svg.attr("height", Math.ceil(height)).attr("viewBox", [0, 0, width, Math.ceil(height)]);
  return { svg, drawn };
}
