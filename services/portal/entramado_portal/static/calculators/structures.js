// Diagrams of a beam and of a truss, and the comparison of codes.
import { folded, h, table } from "../core/dom.js";
import { figure, sectionName } from "../core/figures.js";
import { t, term } from "../core/words.js";
import { checkList, reservations, stepsTo } from "../results/answer.js";
import { axisName, chart } from "../results/chart.js";
import { band, governing, meter, outcome, ratio } from "../results/outcome.js";
import { mm, sketch } from "./sketch.js";

export function beamDiagrams(_, { diagrams, supports }) {
  if (!diagrams) return null;
  const length = mm({ ...diagrams.x, value: diagrams.x.value.at(-1) });
  const draw = ({ line, support, text }) => [
    line("bar", [0, 0], [length, 0]),
    supports.map(({ at, reaction }) => [support([mm(at), 0]), text([mm(at), 0], figure(reaction), [0, -16])]),
  ];
  const envelope = (name, title, downwards) => {
    const sides = [diagrams[`${name}_max`], diagrams[`${name}_min`]];
    const series = sides[0] && sides.map(({ value }) => ({ x: diagrams.x.value, y: value, area: true }));
    return series && chart({ xTitle: axisName("x", diagrams.x), yTitle: axisName(title, sides[0]), series, height: 170, downwards });
  };
  return [
    sketch(t("Beam"), [length, 1], draw, { margin: 28 }),
    envelope("shear", "V"),
    envelope("moment", "M", true),
    envelope("deflection", "Δ", true),
  ];
}

export function trussDrawing(_, { nodes = [], members = [] }) {
  const points = new Map(nodes.map((node) => [node.id, node.at]));
  const size = [0, 1].map((axis) => Math.max(...nodes.map((node) => node.at[axis])));
  const draw = ({ line, text }) => [
    members.map((member) => line(`bar.${band(member)}`, points.get(member.start), points.get(member.end))),
  ];
  return sketch(t("Truss"), size, draw, { margin: 24 });
}

export function comparison(_, { designs }) {
  const columns = [
    [term("code"), (design) => design.code],
    [t("Least section"), (design) => sectionName(design.section) || "—"],
    [term("area"), (design) => figure(design.area), "number"],
    [term("saving"), (design) => figure(design.saving), "number"],
    [t("Governs"), (design) => governing(design)?.title],
    [t("Utilization"), meter],
    [t("Result"), outcome],
    [term("given_section"), (design) => design.given_section && outcome(design.given_section)],
  ];
  const details = (design) =>
    folded(design.code, () => h("div.stack", checkList(design.checks, (check) => stepsTo(design, check)), reservations(design)));
  return [table(columns, designs), designs.map(details)];
}
