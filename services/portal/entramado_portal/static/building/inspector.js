// Beside the plan: the checks and the properties of what is selected, or else of the storey.
import { button, facts, fill, folded, h, switcher } from "../core/dom.js";
import { figure, sectionName } from "../core/figures.js";
import { t, term } from "../core/words.js";
import { form, showErrors } from "../forms/form.js";
import { hints } from "../forms/hints.js";
import { requestOf, resolve, without } from "../forms/schema.js";
import { checkList, reservations, stepsTo } from "../results/answer.js";
import { band, outcome } from "../results/outcome.js";
import { addInTheMiddle, addOpening, removeSelected, removeStorey, repeatStorey } from "./edits.js";
import { elementName } from "./plan.js";
import {
  edited,
  KINDS,
  partsOf,
  resultsOf,
  selectedElement,
  state,
  storey,
  storeyDesign,
  storeys,
  tracedDesign,
} from "./state.js";

let tab = "checks";

export const showProperties = () => (tab = "properties");
export const modelSchema = () => requestOf("/v1/projects/design").schema;

/** A form on a part of the model. */
export function modelForm(schema, part, pointer) {
  const types = state.model[state.selected?.kind === "decks" ? "deck_types" : "wall_types"];
  return form(schema, part, {
    pointer,
    suggestions: hints,
    options: (slot) => (pointer && slot.keys.join() === "type" ? Object.keys(types ?? {}) : null),
    changed: (cause) => edited({ cause, typing: true }),
  });
}

export function drawInspector(box, change) {
  if (!storey()) return fill(box);
  if (tab === "properties" && ["typing", "design"].includes(change) && box.querySelector(".form")) {
    fill(box.querySelector(".standing"), outcome(resultIn(state.design)));
    return showErrors(box, faults());
  }
  const element = selectedElement();
  const title = element
    ? `${elementName(state.selected.kind)} ${element.id}`
    : t("Storey {id}", { id: storey().id });
  const choose = (chosen) => {
    tab = chosen;
    drawInspector(box);
  };
  fill(
    box,
    h("div.row", h("h2.grow", title), h("span.standing", outcome(resultIn(state.design)))),
    switcher("inspector", { checks: t("Checks"), properties: t("Properties") }, tab, choose),
    tab === "checks" ? checks(element) : properties(element),
  );
  return showErrors(box, faults());
}

/** An element's faults are shown on its own form, and not on the storey's. */
const faults = () =>
  state.error?.errors?.filter(
    ({ pointer }) => state.selected || !KINDS.includes(pointer.split("/")[3]),
  );

function resultIn(design) {
  const [result, element] = [storeyDesign(storey().id, design), selectedElement()];
  return element ? resultsOf(result).find(({ id }) => id === element.id) : result?.checks;
}

/** The steps of a check, which may be those of one of the element's members. */
async function stepsOf(check) {
  const design = await tracedDesign();
  const members = storeyDesign(storey().id, design)?.members ?? [];
  return stepsTo(
    resultIn(design),
    check,
    members.filter(({ parent }) => parent === selectedElement()?.id),
  );
}

function checks(element) {
  const result = resultIn(state.design);
  const hint =
    !element &&
    h("p.hint", t("Select a wall, deck, beam or post to see its checks and their formulas."));
  if (!result) return hint || h("p.hint", t("It has no result yet."));
  return [
    hint,
    checkList(result.checks, stepsOf),
    facts(summary(element ? result : storeyDesign())),
    result.sheathing && h("p", result.sheathing),
    partsOf(state.design).map(
      (part, index) => part.element === element?.id && partView(part, index),
    ),
    reservations(result, false),
  ];
}

function partView(part, index) {
  const steps = async (check) => stepsTo(partsOf(await tracedDesign())[index], check);
  const content = () => [h("p", part.description), checkList(part.checks, steps)];
  return folded([part.title, " ", outcome(part)], content, band(part) === "over");
}

function summary(result) {
  const both = (pair) => pair && `x ${figure(pair.x)} · y ${figure(pair.y)}`;
  const rows = {
    weight: figure(result.weight),
    seismic_shear: figure(result.values?.seismic_shear) || both(result.seismic_shear),
    wind_shear: figure(result.values?.wind_shear) || both(result.wind_shear),
    displacement: both(result.displacement),
    length: figure(result.length),
    ...Object.fromEntries(
      ["wind_uplift", "point_uplift", "landing_force"].map((key) => [
        key,
        figure(result.values?.[key]),
      ]),
    ),
    uplift: result.role && figure(result.values.uplift),
    sill_bolt_spacing: figure(result.sill_bolt_spacing),
    ...Object.fromEntries(
      ["section", "studs", "end_posts", "joists"].map((key) => [key, sectionName(result[key])]),
    ),
    hold_downs: [...new Set(result.hold_downs?.map(({ name }) => name))].join(", "),
  };
  return Object.entries(rows)
    .filter(([, value]) => value)
    .map(([key, value]) => [term(key), value]);
}

function properties(element) {
  const storeySchema = resolve(resolve(modelSchema().properties.storeys).items);
  const pointer = `/storeys/${state.level}`;
  if (!element) {
    return [
      modelForm(without(storeySchema, "ifc_guid", "other_ifc_guids", ...KINDS), storey(), pointer),
      h(
        "div.row",
        KINDS.map((kind) => button(elementName(kind), () => addInTheMiddle(kind), "add")),
      ),
      h(
        "div.row",
        button(t("Repeat this storey"), repeatStorey),
        storeys().length > 1 && button(t("Delete this storey"), removeStorey),
      ),
    ];
  }
  const { kind, index } = state.selected;
  const schema = without(
    resolve(resolve(storeySchema.properties[kind]).items),
    "ifc_guid",
    "other_ifc_guids",
  );
  return [
    modelForm(schema, element, `${pointer}/${kind}/${index}`),
    h(
      "div.row",
      kind === "walls" && button(t("Add a window"), () => addOpening(element)),
      button(t("Delete"), removeSelected),
    ),
  ];
}
