// Colours, numbers, text and axes.

const INK = "#1b2430";
const GREY = "#6b7685";
const GRID = "#e8ecf1";
const FONT_SIZE = 13;
const FONT_FAMILY = "Helvetica, Arial, sans-serif";
// Slanted names: their angle in degrees, and the pixels that each may fill and needs along the axis.
const SLANT = 60;
const LONGEST_SLANTED = 260;
const SLANTED_PITCH = 9;
// Okabe and Ito's colours for the colour-blind, then three of Paul Tol's in place of their yellow.
const PALETTE = [
  "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#332288", "#999933", "#882255",
];

/** Returns the colour of each series. The likelihood ratio has the same one in every report. */
function seriesColours(figures) {
  const names = new Set(figures.flatMap((figure) => figure.marks.map((mark) => mark.series)));
  const palette = d3.scaleOrdinal(names.has("lrs") ? ["lrs"] : [], PALETTE);
  const fixed = new Map([["", GREY], ["observed", INK], ["expected", INK], ["Asimov data", INK], ["pull", INK]]);
  names.forEach((name) => fixed.has(name) || palette(name));
  return (name) => fixed.get(name) ?? palette(name);
}

function show(value, digits = 5) {
  if (Number.isNaN(value)) return "–";
  if (!Number.isFinite(value)) return value > 0 ? "∞" : "−∞";
  return d3.format(`.${digits}~g`)(value).replace("e+", "e");
}

const ruler = document.createElement("canvas").getContext("2d");
ruler.font = `${FONT_SIZE}px ${FONT_FAMILY}`;

function textWidth(text) {
  return ruler.measureText(text).width;
}

/** Cuts the middle out of a long name, because names often differ only in their endings. */
function shortened(text, width) {
  if (textWidth(text) <= width) return text;
  const letters = [...text];
  const cut = (keep) => `${letters.slice(0, keep).join("")}…${letters.slice(-keep).join("")}`;
  let keep = Math.min(letters.length >> 1, 80);
  while (keep > 1 && textWidth(cut(keep)) > width) keep--;
  return cut(keep);
}

/** Appends an element with attributes. They, unlike styles, are kept in a saved SVG. */
function add(parent, tag, attributes = {}) {
  const element = parent.append(tag);
  Object.entries(attributes).forEach(([name, value]) => element.attr(name, value));
  return element;
}

function addText(parent, text, x, y, anchor, attributes = {}) {
  return add(parent, "text", { x, y, dy: "0.34em", "text-anchor": anchor, fill: INK, ...attributes }).text(text);
}

/** Returns the axis's own domain, or else one that spans the values with a margin. */
function domainOf(axis, values, margin, restsOnZero = false) {
  if (axis.categories) return [-0.5, Math.max(axis.categories.length, 1) - 0.5];
  const usable = (value) => Number.isFinite(value) && (!axis.log || value > 0);
  if (axis.domain?.every(usable) && axis.domain[0] !== axis.domain[1]) return axis.domain;
  const [low = 1, high = 1] = d3.extent(values.filter(usable));
  if (axis.log) {
    const factor = high > low ? (high / low) ** margin : 3;
    return [low / factor, high * factor];
  }
  const room = high > low ? (high - low) * margin : Math.abs(low) / 10 || 1;
  return [low === 0 && high > 0 && restsOnZero ? 0 : low - room, high + room];
}

/** Returns a scale whose `at` puts values that it cannot place, such as infinity, off the plot. */
function scaleOf(axis, domain, range) {
  const scale = (axis.log ? d3.scaleLog() : d3.scaleLinear()).domain(domain).range(range);
  const far = 1e5 * Math.sign(range[1] - range[0]);
  scale.at = (value) => {
    if (axis.log && value <= 0) return -far;
    if (!Number.isFinite(value)) return Math.sign(value) * far;
    return Math.max(-1e5, Math.min(1e5, scale(value)));
  };
  scale.holds = (value) => value >= Math.min(...domain) && value <= Math.max(...domain);
  return scale;
}

function logTicks(domain, count) {
  const [low, high] = d3.extent(domain, Math.log10);
  const every = Math.ceil((high - low) / (count + 1));
  const plain = low > -4 && high < 4;
  const raised = (exponent) => [...String(exponent)].map((digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit] ?? "⁻").join("");
  const named = 3 * (high - low) <= count ? [1, 2, 5] : [1];
  const exponents = d3.range(Math.floor(low), Math.floor(high) + 1).filter((exponent) => exponent % every === 0);
  return d3.cross(exponents, every > 1 ? [1] : d3.range(1, 10), (exponent, lead) => {
    const value = Number(`${lead}e${exponent}`);
    const text = plain ? show(value) : `${lead > 1 ? `${lead}·` : ""}10${raised(exponent)}`;
    return { value, text: named.includes(lead) ? text : "" };
  }).filter(({ value }) => value >= d3.min(domain) && value <= d3.max(domain));
}

/** Returns about `count` ticks as {value, text}; the minor ticks of a log axis have no text. */
function ticksOf(axis, domain, count) {
  if (axis.categories) return axis.categories.map((text, value) => ({ value, text }));
  if (axis.log && d3.max(domain) >= 10 * d3.min(domain)) return logTicks(domain, count);
  const largest = d3.max(domain, Math.abs);
  const step = Math.abs(d3.tickStep(...domain, count));
  const digits = Math.min(15, 2 + Math.ceil(Math.log10(largest / step)));
  const format = largest >= 1e-3 && largest < 1e6
    ? d3.scaleLinear().domain(domain).tickFormat(count, "f")
    : (value) => (value === 0 ? "0" : d3.format(`.${digits}~e`)(value).replace("e+", "e"));
  return d3.ticks(...domain, count).map((value) => ({ value, text: format(value) }));
}

/** Returns the names along a level axis if they must slant to be read, and else nothing. */
function slantedTicks(axis, length) {
  const names = axis.categories ?? [];
  if (!names.some((name) => textWidth(name) + 8 > length / names.length)) return [];
  const every = Math.ceil((SLANTED_PITCH * names.length) / length);
  return names.map((name, value) => ({ value, text: value % every ? "" : shortened(name, LONGEST_SLANTED) }));
}

/** Returns the ticks of a level axis, few enough that their labels do not touch. */
function levelTicks(axis, domain, length) {
  const widest = (ticks) => d3.max(ticks, (tick) => textWidth(tick.text)) ?? 0;
  const ticks = ticksOf(axis, domain, Math.max(4, length / 75));
  const labelled = ticks.filter((tick) => tick.text).length;
  const crowded = !axis.categories && labelled * (widest(ticks) + 10) > length;
  return crowded ? ticksOf(axis, domain, Math.max(2, length / (1.6 * widest(ticks) + 16))) : ticks;
}
