// A line chart. Series differ by their dashes as well as by their colours.
import { h, svg } from "../core/dom.js";
import { number, unitName } from "../core/figures.js";

const WIDTH = 720;
const MARGIN = { left: 62, right: 18, top: 14, bottom: 40 };

export const axisName = (title, quantity) =>
  quantity?.unit ? `${title} (${unitName(quantity.unit)})` : title;

function scale(values, from, to) {
  const least = values.reduce((a, b) => Math.min(a, b), 0);
  const most = values.reduce((a, b) => Math.max(a, b), 0);
  const span = most - least || 1;
  const rough = span / Math.max(4, Math.abs(to - from) / 60);
  const step = [1, 2, 5, 10]
    .map((k) => k * 10 ** Math.floor(Math.log10(rough)))
    .find((k) => k >= rough);
  const first = Math.ceil(least / step - 1e-9);
  const ticks = Array.from(
    { length: Math.floor(most / step + 1e-9) - first + 1 },
    (_, i) => (first + i) * step,
  );
  return { ticks, at: (value) => from + ((value - least) / span) * (to - from) };
}

/** Each series has `x` and `y` numbers, and may have a `name`, a `style`, and `area` or `peaks`. */
export function chart({ xTitle, yTitle, series, height = 380, downwards = false }) {
  const [top, bottom] = [MARGIN.top, height - MARGIN.bottom];
  const x = scale(
    series.flatMap((line) => line.x),
    MARGIN.left,
    WIDTH - MARGIN.right,
  );
  const y = scale(
    series.flatMap((line) => line.y),
    ...(downwards ? [top, bottom] : [bottom, top]),
  );
  const rule = (tick, d) => svg(tick ? "path.grid" : "path.axis", { d });
  const across = x.ticks.map((tick) => [
    rule(tick, `M${x.at(tick)} ${top}V${bottom}`),
    svg("text.middle", { x: x.at(tick), y: bottom + 16 }, number(tick)),
  ]);
  const up = y.ticks.map((tick) => [
    rule(tick, `M${MARGIN.left} ${y.at(tick)}H${WIDTH - MARGIN.right}`),
    svg("text.end", { x: MARGIN.left - 6, y: y.at(tick) + 4 }, number(tick)),
  ]);
  const draw = (line) => {
    const points = line.x
      .map((value, i) => `${x.at(value).toFixed(1)} ${y.at(line.y[i]).toFixed(1)}`)
      .join("L");
    const base = (value) => `${x.at(value)} ${y.at(0)}`;
    const peak = line.y.reduce(
      (best, value, i) => (Math.abs(value) > Math.abs(line.y[best]) ? i : best),
      0,
    );
    const [px, py] = [x.at(line.x[peak]), y.at(line.y[peak])];
    return (
      points && [
        line.area &&
          svg("path.area", { d: `M${base(line.x[0])}L${points}L${base(line.x.at(-1))}Z` }),
        svg(`path.series.${line.style ?? "main"}`, { d: `M${points}` }),
        line.area &&
          svg(
            `text.peak.${px > WIDTH / 2 ? "end" : ""}`,
            { x: px + (px > WIDTH / 2 ? -8 : 8), y: py + (py < height / 2 ? 16 : -8) },
            number(line.y[peak]),
          ),
      ]
    );
  };
  const picture = svg(
    "svg",
    { viewBox: `0 0 ${WIDTH} ${height}`, role: "img", "aria-label": `${yTitle} / ${xTitle}` },
    across,
    up,
    series.map(draw),
    svg("text.middle", { x: (WIDTH + MARGIN.left) / 2, y: height - 5 }, xTitle),
    svg("text.middle", { transform: `translate(13 ${(top + bottom) / 2}) rotate(-90)` }, yTitle),
  );
  const key = ({ name, style = "main" }) =>
    h(
      "span",
      svg("svg", { viewBox: "0 0 30 8" }, svg(`path.series.${style}`, { d: "M0 4H30" })),
      name,
    );
  return h(
    "figure.chart",
    picture,
    h("figcaption.legend", series.filter((line) => line.name).map(key)),
  );
}
