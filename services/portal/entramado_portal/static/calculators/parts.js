// Drawings of a member, a joint, a wall and a diaphragm, from their requests and answers.
import { figure } from "../core/figures.js";
import { t, term } from "../core/words.js";
import { mm, sketch, upTo } from "./sketch.js";

export function memberDrawing(request, answer) {
  const section = answer.section ?? request.section;
  if (!section) return null;
  const [b, d, plies] = [mm(section.b), mm(section.d), section.plies ?? 1];
  const width = b * plies;
  const draw = ({ box, line, text }) => [
    upTo(plies).map((ply) => box("wood", [ply * b, 0], [b, d])),
    line("thin", [0, 0], [width, d]),
    line("thin", [0, d], [width, 0]),
    text([width / 2, 0], `b = ${plies > 1 ? `${plies} × ` : ""}${figure(section.b)}`, [0, 16]),
    text([width, d / 2], `d = ${figure(section.d)}`, [58, 0]),
  ];
  return sketch(term("section"), [width, d], draw, { tallest: 110, margin: 28 });
}

/** The fasteners as the layout places them, with the lateral force along the rows. */
export function jointDrawing({ layout = {}, main }, { values }) {
  const [rows, count] = [layout.rows ?? 1, values.per_row ?? (Number(layout.per_row) || 1)];
  const given = [
    layout.spacing,
    layout.row_spacing,
    main.end_distance ?? layout.end_distance,
    main.edge_distance ?? layout.edge_distance,
  ];
  const [spacing, rowSpacing, end, edge] = given.map((typed) => mm(typed) || 50);
  const [last, top] = [end + (count - 1) * spacing, edge + (rows - 1) * rowSpacing];
  const size = [last + 2 * end, top + edge];
  const draw = ({ box, dot, text, arrow }) => [
    box("wood", [0, 0], size),
    upTo(rows).map((row) =>
      upTo(count).map((place) => dot([end + place * spacing, edge + row * rowSpacing], 4)),
    ),
    text([end / 2, 0], figure(given[2]), [0, 14]),
    count > 1 && text([end + spacing / 2, size[1]], figure(given[0]), [0, -12]),
    text([0, edge / 2], figure(given[3]), [-32, 0]),
    rows > 1 && text([0, edge + rowSpacing / 2], figure(given[1]), [-32, 0]),
    arrow([size[0] * 0.97, size[1] / 2], 0),
    text([size[0], size[1] / 2], `${rows} × ${count}`, [30, 0]),
  ];
  return sketch(t("Joint"), size, draw, { tallest: 140, margin: 32 });
}

export function wallDrawing(wall, { segments = [] }) {
  const [length, height, spacing] = [mm(wall.length), mm(wall.height), mm(wall.studs.spacing)];
  const draw = ({ box, line, text, arrow }) => [
    box("wood", [0, 0], [length, height]),
    upTo(length / spacing).map((stud) =>
      line("thin", [stud * spacing, 0], [stud * spacing, height]),
    ),
    (wall.openings ?? []).map((opening) =>
      box("void", [mm(opening.offset), mm(opening.sill)], [mm(opening.width), mm(opening.height)]),
    ),
    segments.map((segment) =>
      text([(mm(segment.start) + mm(segment.end)) / 2, height], figure(segment.shear), [0, -12]),
    ),
    arrow([0, height], 0),
    text([0, height], "V", [-46, 0]),
    text([length / 2, 0], figure(wall.length), [0, 16]),
    text([length, height / 2], figure(wall.height), [34, 0]),
  ];
  return sketch(t("Shear wall"), [length, height], draw, { margin: 34 });
}

export function diaphragmDrawing(deck, { values }) {
  const [span, depth] = [mm(deck.span), mm(deck.depth)];
  const supports = deck.support === "cantilever" ? [0] : [0, span];
  const points = (deck.forces ?? []).flatMap((force) => force.point_loads ?? []);
  const draw = ({ box, line, text, arrow }) => [
    box("wood", [0, 0], [span, depth]),
    [0, depth].map((y) => line("bar", [0, y], [span, y])),
    supports.map((x) => line("bar.none", [x, 0], [x, depth])),
    deck.forces?.some((force) => force.line_load) &&
      upTo(9).map((place) => arrow([(span * place) / 8, depth], 90, 22)),
    points.map((point) => arrow([mm(point.position), depth], 90)),
    values.chord_force &&
      text([span / 2, 0], `${term("chord_force")}: ${figure(values.chord_force)}`, [0, -16]),
    text([span / 2, 0], figure(deck.span), [0, 18]),
    text([span, depth / 2], figure(deck.depth), [36, 0]),
  ];
  return sketch(t("Diaphragm"), [span, depth], draw, { tallest: 170, margin: 40 });
}
