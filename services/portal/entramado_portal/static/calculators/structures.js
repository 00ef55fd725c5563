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
    supports.map(({ at, reaction }) => [
      support([mm(at), 0]),
      text([mm(at), 0], figure(reaction), [0, -16]),
    ]),
  ];
  const envelope = (name, title, downwards) => {
    const sides = [diagrams[`${name}_max`], diagrams[`${name}_min`]];
    const series =
      sides[0] && sides.map(({ value }) => ({ x: diagrams.x.value, y: value, area: true }));
    return (
      series &&
      chart({
        xTitle: axisName("x", diagrams.x),
        yTitle: axisName(title, sides[0]),
        series,
        height: 170,
        downwards,
      })
    );
  };
  return [
    sketch(t("Beam"), [length, 1], draw, { margin: 28 }),
    envelope("shear", "V"),
    envelope("moment", "M", true),
    envelope("deflection", "Δ", true),
  ];
}

export function trussDrawing(_, { nodes, members, cases }) {
  const points = new Map(nodes.map((node) => [node.id, [mm(node.x), mm(node.z)]]));
  const size = [0, 1].map((axis) => Math.max(...[...points.values()].map((point) => point[axis])));
  const ends = (member) => [points.get(member.start), points.get(member.end)];
  const middle = ([start, end]) => start.map((from, axis) => (from + end[axis]) / 2);
  const draw = ({ line, text, support, dot }) => [
    members.map((member) => line(`bar.${band(member)}`, ...ends(member))),
    cases[0]?.reactions.map(({ id }) => support(points.get(id))),
    [...points].map(([id, point]) => [dot(point, 0), text(point, id, [0, point[1] ? -14 : 24])]),
    members.map((member) =>
      text(
        middle(ends(member)),
        ratio(member),
        [0, member.role === "bottom" ? 13 : -12],
        band(member),
      ),
    ),
  ];
  return sketch(t("Truss"), size, draw, { margin: 32 });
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
    folded(design.code, () =>
      h(
        "div.stack",
        checkList(design.checks, (check) => stepsTo(design, check)),
        reservations(design),
      ),
    );
  return [table(columns, designs), designs.map(details)];
}
