// A drawing to scale, with y upwards.
import { svg } from "../core/dom.js";
import { lengthIn } from "../core/figures.js";

const WIDTH = 720;

export const mm = (typed) => lengthIn(typed, "mm");

/** `draw` is given the tools for a drawing that is `across` by `up`, and returns its shapes. */
export function sketch(name, [across, up], draw, { tallest = 200, margin = 46 } = {}) {
  if (!(across > 0 && up > 0)) return null;
  const scale = Math.min((WIDTH - 4 * margin) / across, tallest / up);
  const height = up * scale + 2 * margin;
  const at = ([x, y]) => [(WIDTH - across * scale) / 2 + x * scale, height - margin - y * scale];
  const line = (style, ...points) => svg(`path.${style}`, { d: `M${points.map(at).join("L")}` });
  const tools = {
    line,
    box: (style, [x, y], [w, d]) =>
      line(style, [x, y], [x + w, y], [x + w, y + d], [x, y + d], [x, y], [x + w, y]),
    dot: (point, radius) =>
      svg("circle.steel", { cx: at(point)[0], cy: at(point)[1], r: Math.max(3, radius * scale) }),
    /** Words, moved from a point by `nudge` in the picture's own pixels. */
    text: (point, words, [dx, dy] = [0, 0], style = "") =>
      svg(`text.label.${style}`, { x: at(point)[0] + dx, y: at(point)[1] + dy + 4 }, words),
    /** An arrow whose tip is at a point, turned clockwise from pointing right. */
    arrow: (point, degrees, length = 36) =>
      svg("path.arrow", {
        d: `M${-length} 0H0m-8-4l8 4l-8 4`,
        transform: `translate(${at(point)}) rotate(${degrees})`,
      }),
    support: (point) => svg("path.steel", { d: `M${at(point)}l-8 13h16Z` }),
  };
  return svg(
    "svg.sketch",
    { viewBox: `0 0 ${WIDTH} ${height}`, role: "img", "aria-label": name },
    draw(tools),
  );
}

export const upTo = (count) =>
  Array.from({ length: Math.max(0, Math.min(count, 300)) }, (_, index) => index);
