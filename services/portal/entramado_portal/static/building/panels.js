// Under the plan: the results and schedules of the whole building, and its model.
import { button, h, table } from "../core/dom.js";
import { figure, sectionName } from "../core/figures.js";
import { parseObject } from "../core/json.js";
import { problemBox } from "../core/messages.js";
import { clause, t, term } from "../core/words.js";
import { without } from "../forms/schema.js";
import { reservations } from "../results/answer.js";
import { governing, meter, outcome, worstFirst } from "../results/outcome.js";
import { historyPanel } from "./history.js";
import { modelForm, modelSchema } from "./inspector.js";
import {
  edited,
  elementsOf,
  KINDS,
  partWith,
  state,
  storeyDesign,
  storeys,
  view,
} from "./state.js";

/** By name: the title, what draws it, and whether it holds typing that a redraw would disturb. */
export const panels = () => ({
  results: [t("Results"), ofDesign(results)],
  walls: [t("Walls"), ofDesign(walls)],
  members: [t("Members"), ofDesign(members)],
  parts: [t("Joints and foundations"), ofDesign(parts)],
  quantities: [t("Quantities"), ofDesign(quantities)],
  site: [
    t("Site and build-ups"),
    () => modelForm(without(modelSchema(), "storeys"), state.model, ""),
    true,
  ],
  history: [t("Revisions"), historyPanel, true],
  json: ["JSON", json, true],
});

const ofDesign = (draw) => () =>
  state.design ? draw(state.design) : h("p.hint", t("It has no result yet."));

/** A link that selects an element on the plan; for a member, the wall or deck that it is part of. */
export function elementLink(storeyId, id) {
  const level = storeys().findIndex((storey) => storey?.id === storeyId);
  const wanted = storeyDesign(storeyId)?.members.find((member) => member.id === id)?.parent ?? id;
  const selected = KINDS.map((kind) => ({
    kind,
    index: elementsOf(storeys()[level], kind).findIndex((element) => element?.id === wanted),
  })).find(({ index }) => index >= 0);
  const show = () => {
    view({ level, selected });
    document.getElementById(`${selected.kind}-${selected.index}`)?.focus();
  };
  const name = `${id}`.replace(/\/(\w+)$/, (_, part) => ` · ${term(part)}`);
  return selected ? button(name, show, "link") : name;
}

const ofStoreys = (design, kind) =>
  (design.storeys ?? []).flatMap((storey) =>
    storey[kind].map((item) => ({ ...item, storey: storey.id })),
  );

const place = (key) => [
  [t("Storey"), (item) => item.storey],
  [t("Element"), (item) => item[key] && elementLink(item.storey, item[key])],
];
const amount = (title, read) => [title, (item) => figure(read(item)), "number"];
const standing = () => [
  [t("Governs"), (item) => governing(item)?.title],
  [t("Result"), outcome],
];

const fullTitle = (check) => [partWith(check)?.title, check.title].filter(Boolean).join(": ");

const results = (design) => [
  h("div.stack.abreast", reservations(design, false)),
  table(
    [
      [t("Check"), (check) => [fullTitle(check), check.message && h("p.hint", check.message)]],
      ...place("element"),
      [t("Combination"), (check) => check.combination],
      amount(t("Demand"), (check) => check.demand),
      amount(t("Capacity"), (check) => check.capacity),
      [t("Clause"), (check) => clause(check.clause)],
      [t("Utilization"), meter],
      [t("Result"), outcome],
    ],
    worstFirst(design.checks),
  ),
];

const walls = (design) =>
  table(
    [
      ...place("id"),
      amount(term("length"), (wall) => wall.length),
      amount(term("seismic_shear"), (wall) => wall.values.seismic_shear),
      amount(term("wind_shear"), (wall) => wall.values.wind_shear),
      [term("sheathing"), (wall) => wall.sheathing],
      [term("end_posts"), (wall) => sectionName(wall.end_posts)],
      [
        term("hold_downs"),
        (wall) => [...new Set(wall.hold_downs.map(({ name }) => name))].join(", "),
      ],
      ...standing(),
    ],
    ofStoreys(design, "walls"),
  );

const members = (design) =>
  table(
    [
      ...place("id"),
      [term("role"), (member) => !member.parent && term(member.role)],
      [term("material"), (member) => member.material],
      [term("section"), (member) => sectionName(member.section)],
      amount(term("spacing"), (member) => member.spacing),
      amount(term("length"), (member) => member.length),
      ...standing(),
    ],
    ofStoreys(design, "members"),
  );

const parts = ({ joints = [], foundations = [] }) =>
  table(
    [
      ...place("element"),
      [t("Part"), (part) => part.title],
      [t("What to build"), (part) => part.description],
      ...standing(),
    ],
    [...joints, ...foundations],
  );

const quantities = (design) => [
  h("p.hint", t("Net quantities: nothing is added for waste.")),
  table(
    [
      [t("Category"), (item) => term(item.category)],
      [t("Item"), (item) => item.description],
      amount(t("Amount"), (item) => item.amount),
    ],
    design.quantities ?? [],
  ),
];

function json() {
  const text = h(
    "textarea.code",
    { rows: 24, spellcheck: "false", "aria-label": "JSON" },
    JSON.stringify(state.model, null, 2),
  );
  const complaint = h("div");
  const apply = () => {
    try {
      state.model = parseObject(text.value, "JSON");
      complaint.replaceChildren();
      edited();
    } catch (error) {
      complaint.replaceChildren(problemBox(error));
    }
  };
  return [text, complaint, h("div.row", button(t("Apply"), apply, "primary"))];
}
