// Drawings of a site's loads.
import { figure } from "../core/figures.js";
import { t, term } from "../core/words.js";
import { axisName, chart } from "../results/chart.js";
import { mm, sketch } from "./sketch.js";

export function seismicDrawing(_, { levels = [], base_shear }) {
  const height = mm(levels.at(-1)?.elevation);
  const largest = Math.max(...levels.map(({ force }) => force.value));
  const draw = ({ box, line, text, arrow }) => [
    box("wood", [0, 0], [height, height]),
    levels.map(({ elevation, force }) => {
      const [y, length] = [mm(elevation), 20 + (90 * force.value) / largest];
      return [
        line("bar", [0, y], [height, y]),
        arrow([0, y], 0, length),
        text([0, y], figure(force), [-length - 38, 0]),
        text([height, y], figure(elevation), [36, 0]),
      ];
    }),
    text([height / 2, 0], `${term("base_shear")}: ${figure(base_shear)}`, [0, 18]),
  ];
  return sketch(t("Earthquake"), [height, height], draw, { margin: 32 });
}

export function spectrumDrawing(_, { points = [] }) {
  const x = points.map(({ period }) => period.value);
  const line = (name, style) => ({
    x,
    y: points.map((point) => point[name]),
    name: term(name),
    style,
  });
  const series = [line("elastic", "dashed"), line("design", "main")];
  return (
    points.length > 1 &&
    chart({
      xTitle: axisName(term("period"), points[0].period),
      yTitle: "Sa / g",
      series,
      height: 300,
    })
  );
}

/** A gable house, with an arrow on each face: towards it for a pressure, away for a suction. */
export function windDrawing(_, { pressures }) {
  const faces = {
    windward_wall: [
      [0, 1],
      [-1, 0],
    ],
    leeward_wall: [
      [5, 1],
      [1, 0],
    ],
    windward_roof: [
      [1.25, 2.5],
      [-0.37, 0.93],
    ],
    leeward_roof: [
      [3.75, 2.5],
      [0.37, 0.93],
    ],
  };
  const draw = ({ line, text, arrow }) => [
    line("wood", [0, 0], [5, 0], [5, 2], [2.5, 3], [0, 2], [0, 0]),
    Object.entries(faces).map(([face, [[x, y], [dx, dy]]]) => {
      const pushes = pressures[face]?.value > 0;
      const outwards = (-Math.atan2(dy, dx) * 180) / Math.PI;
      return (
        pressures[face] && [
          arrow(pushes ? [x, y] : [x + 0.72 * dx, y + 0.72 * dy], outwards + 180 * pushes),
          text([x + 0.72 * dx, y + 0.72 * dy], figure(pressures[face]), [dx * 46, -dy * 12]),
        ]
      );
    }),
  ];
  return pressures && sketch(t("Wind"), [5, 3], draw, { tallest: 150 });
}
