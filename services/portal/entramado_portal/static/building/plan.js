// Draws the storey on the screen, coloured and labelled by utilization.
import { fill, h, svg } from "../core/dom.js";
import { lengthIn, number } from "../core/figures.js";
import { t, term } from "../core/words.js";
import { band, ratio, verdictName, worstFirst } from "../results/outcome.js";
import { planPoints, unit } from "./edits.js";
import { between, bounds, distance, isPoint, pointsOf } from "./geometry.js";
import { labeller } from "./labels.js";
import {
  elementsOf,
  partsOf,
  resultsOf,
  selectedElement,
  state,
  storey,
  storeyDesign,
  storeys,
} from "./state.js";

const [WIDTH, HEIGHT, MARGIN] = [960, 580, 46];

export const elementName = (kind) => term(kind.slice(0, -1));

/** Where the plan lies in the picture. */
export const camera = {
  middle: [0, 0],
  scale: 40,
  fit() {
    const points = planPoints();
    const least = lengthIn("6 m", unit());
    const { middle, size } = bounds(
      points.length
        ? points
        : [
            [0, 0],
            [2 * least, least],
          ],
    );
    const [across, up] = size.map((side) => Math.max(side, least));
    Object.assign(this, {
      middle,
      scale: Math.min((WIDTH - 2 * MARGIN) / across, (HEIGHT - 2 * MARGIN) / up),
    });
  },
  toScreen([x, y]) {
    return [
      WIDTH / 2 + (x - this.middle[0]) * this.scale,
      HEIGHT / 2 - (y - this.middle[1]) * this.scale,
    ];
  },
  toPlan([x, y]) {
    return [
      this.middle[0] + (x - WIDTH / 2) / this.scale,
      this.middle[1] - (y - HEIGHT / 2) / this.scale,
    ];
  },
};

const trace = (points) => `M${points.map((point) => camera.toScreen(point).join(" ")).join("L")}`;
const placed = (point, ...content) =>
  svg("g", { transform: `translate(${camera.toScreen(point)})` }, content);

const MARKS = {
  mass: () => [
    svg("circle.centre", { r: 8 }),
    svg("path.mark", { d: "M-8 0h16a8 8 0 0 0-8-8v16a8 8 0 0 1-8-8Z" }),
  ],
  rigidity: () => svg("path.centre", { d: "M-11 0L0-11L11 0L0 11ZH11M0-11V11" }),
  holdDown: () => svg("path.mark", { d: "M-5.5 4L0-6L5.5 4Z" }),
};

export const planCanvas = () =>
  svg("svg.plan", {
    id: "plan",
    viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
    role: "group",
    "aria-label": t("Plan"),
  });

/** `draft` is the outline of what is being drawn. */
export function drawPlan(canvas, draft) {
  const design = storeyDesign();
  const results = new Map(
    resultsOf(design)
      .reverse()
      .map((result) => [result.id, result]),
  );
  // An element whose joint or footing fails must not look sound.
  for (const part of worstFirst(design ? partsOf(state.design) : []).filter(
    (each) => band(each) === "over",
  )) {
    results.set(part.element, worstFirst([results.get(part.element) ?? part, part])[0]);
  }
  const drawn = ["decks", "beams", "walls", "posts"].flatMap((kind) =>
    elementsOf(storey(), kind)
      .map((element, index) => ({ kind, index, element, result: results.get(element?.id) }))
      .filter(({ element }) => pointsOf(element).length >= (kind === "posts" ? 1 : 2)),
  );
  const below = elementsOf(storeys()[state.level - 1], "walls").filter(
    (wall) => pointsOf(wall).length === 2,
  );
  const handle = (point, index) => {
    const [cx, cy] = camera.toScreen(point);
    return svg("circle.handle", { cx, cy, r: 7, "data-corner": index });
  };
  canvas.classList.toggle("drawing", state.tool !== "select");
  fill(
    canvas,
    below.map((wall) => svg("path.below", { d: trace(pointsOf(wall)) })),
    drawn.map(elementView),
    svg("g.marks", marks(design), labels(drawn, design), scaleBar()),
    state.selected?.kind !== "posts" && pointsOf(selectedElement()).map(handle),
    draft && [svg("path.draft", { d: trace(draft) }), draft.length === 2 && measure(draft)],
  );
}

function elementView({ kind, index, element, result }) {
  const points = pointsOf(element);
  const d = trace(points);
  const shapes = {
    walls: () => [svg("path.reach", { d }), svg("path.wall.marks", { d }), openings(element)],
    beams: () => [svg("path.reach", { d }), svg("path.beam.marks", { d })],
    posts: () => [
      svg("path.reach", { d: `${d}h0.1` }),
      svg("path.post.marks", { d: `${d}m-5-5h10v10h-10Z` }),
    ],
    decks: () => {
      const holes = elementsOf(element, "holes").filter(
        (ring) => ring?.length && ring.every?.(isPoint),
      );
      return svg("path.deck", { d: [points, ...holes].map((ring) => `${trace(ring)}Z`).join("") });
    },
  };
  const selected = element === selectedElement();
  const name = `${elementName(kind)} ${element.id}: ${verdictName(result?.verdict)} ${ratio(result)}`;
  const attributes = {
    id: `${kind}-${index}`,
    "data-kind": kind,
    "data-index": index,
    tabindex: 0,
    role: "button",
  };
  return svg(
    `g.${band(result)}.${selected ? "selected" : ""}`,
    { ...attributes, "aria-label": name, "aria-pressed": `${selected}` },
    shapes[kind](),
  );
}

function openings(wall) {
  const [start, end] = pointsOf(wall);
  const length = distance(start, end) || 1;
  return elementsOf(wall, "openings").map((opening, index) => {
    const [offset, width] = [opening?.offset, opening?.width].map((typed) =>
      lengthIn(typed, unit()),
    );
    const d = trace([offset, offset + width].map((at) => between(start, end, at / length)));
    return [
      svg("path.opening.marks", { d }),
      svg("path.opening-reach", { d, "data-opening": index }),
    ];
  });
}

function marks(design) {
  return (
    design && [
      design.walls.flatMap((wall) => wall.hold_downs).map(({ at }) => placed(at, MARKS.holdDown())),
      design.rigidity_centre && placed(design.rigidity_centre, MARKS.rigidity()),
      placed(design.mass_centre, MARKS.mass()),
    ]
  );
}

function labels(drawn, design) {
  const onScreen = (points) => points.map((point) => camera.toScreen(point));
  const shapes = drawn.map(({ element }) => onScreen(pointsOf(element)));
  const centres = onScreen([design?.mass_centre, design?.rigidity_centre].filter(isPoint));
  const place = labeller(
    shapes.filter((points) => points.length === 2),
    centres,
  );
  const label = ({ kind, element, result }, index) => {
    // Long names tend to differ at their ends.
    const name = `${element.id}`.replace(/^(.{4}).{2,}(.{7})$/su, "$1…$2");
    const words = `${band(result) === "over" ? "✕ " : ""}${name}${ratio(result) && `: ${ratio(result)}`}`;
    const style = `${band(result)}.${kind === "decks" ? "deck-label" : ""}`;
    return svg(
      `text.label.${style}`,
      { y: 4, transform: place(words, shapes.at(-1 - index)) },
      words,
    );
  };
  return drawn.toReversed().map(label);
}

const measure = ([start, end]) =>
  placed(
    between(start, end, 0.5),
    svg("text.label", { y: -12 }, `${number(distance(start, end))} ${unit()}`),
  );

function scaleBar() {
  const most = 120 / camera.scale;
  const length = [5, 2, 1]
    .map((k) => k * 10 ** Math.floor(Math.log10(most)))
    .find((k) => k <= most * 1.001);
  return [
    svg("path.axis", { d: `M14 ${HEIGHT - 16}v5h${length * camera.scale}v-5`, fill: "none" }),
    svg("text", { x: 20 + length * camera.scale, y: HEIGHT - 9 }, `${number(length)} ${unit()}`),
  ];
}

export function planLegend() {
  const key = (mark, words) =>
    h("span", svg("svg", { viewBox: "-14 -11 28 22", "aria-hidden": "true" }, mark), words);
  const bands = { low: "≤ 0.50", mid: "≤ 0.90", high: "≤ 1.00", over: t("✕ does not pass") };
  return h(
    "div.legend",
    Object.entries(bands).map(([name, words]) =>
      key(svg(`path.wall.${name}`, { d: "M-13 0H13" }), words),
    ),
    key(MARKS.mass(), t("Centre of mass")),
    key(MARKS.rigidity(), t("Centre of rigidity")),
    key(MARKS.holdDown(), t("Hold-down")),
  );
}
