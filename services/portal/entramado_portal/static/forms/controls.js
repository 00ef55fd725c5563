// The controls for single values. What is typed goes to the server as it was typed.
import { h, select, uniqueId } from "../core/dom.js";
import { isQuantity } from "../core/figures.js";
import { t, term } from "../core/words.js";
import { allowed, isProse } from "./schema.js";

const PLAIN_NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const READS_TWO_WAYS = /^[-+]?[1-9]\d{0,2},\d{3}$/;

const typed = (value) => (isQuantity(value) ? `${value.value} ${value.unit}` : `${value ?? ""}`);

export const valueName = (value, within) =>
  typeof value === "boolean" ? (value ? t("Yes") : t("No")) : term(value, within);

function read(schema, text) {
  const words = text.trim();
  const sides = schema.choices ?? [schema];
  if (!words) return undefined;
  if (!sides.some(({ type }) => type === "number" || type === "integer")) return words;
  const pointed = READS_TWO_WAYS.test(words) ? words : words.replace(",", ".");
  return PLAIN_NUMBER.test(pointed) ? Number(pointed) : words;
}

function optionsOf(schema) {
  if (schema.choices) {
    const each = schema.choices.map(optionsOf);
    return each.every(Boolean) ? each.flat() : null;
  }
  return schema.type === "boolean" ? [true, false] : allowed(schema);
}

export function scalarControl(schema, slot, attributes) {
  const [fixed, own] = [optionsOf(schema), slot.form.options?.(slot)];
  if (fixed)
    return chooser(schema, slot, fixed, attributes, (option) => valueName(option, slot.name));
  if (own) return chooser(schema, slot, own, attributes, String);
  if (!isProse(schema)) return textBox(schema, slot, attributes);
  return h(
    "textarea",
    { ...attributes, rows: 2, oninput: ({ target }) => (slot.value = target.value) },
    typed(slot.value),
  );
}

function chooser(schema, slot, known, attributes, name) {
  const options = slot.value == null || known.includes(slot.value) ? known : [...known, slot.value];
  const unset = schema.default == null ? "—" : `(${valueName(schema.default)})`;
  const pairs = options.map((option, index) => [index, name(option)]);
  const choose = (index) => (slot.value = options[index]);
  return select(attributes, [[-1, unset], ...pairs], options.indexOf(slot.value), choose);
}

function textBox(schema, slot, attributes) {
  const fixed = (schema.choices ?? [])
    .flatMap((side) => allowed(side) ?? [])
    .map((value) => [value]);
  const hints = [...fixed, ...(slot.form.suggestions?.(slot) ?? [])];
  const list = hints.length > 0 && uniqueId();
  const unit = (schema.choices ?? [schema])
    .find((side) => side.quantity)
    ?.examples?.[0].replace(/^1 /, "… ");
  const input = h("input", {
    ...attributes,
    list,
    value: typed(slot.value),
    placeholder: unit ?? typed(schema.default),
    autocomplete: "off",
    spellcheck: "false",
    oninput: () => (slot.value = read(schema, input.value)),
  });
  return [
    input,
    list &&
      h(
        "datalist",
        { id: list },
        hints.map(([value, name]) => h("option", { value }, name)),
      ),
  ];
}

/** A list of single values on one line, between semicolons, since a comma may be a decimal mark. */
export function scalarsControl(item, slot, attributes) {
  const given = slot.value;
  const values = isQuantity(given)
    ? [given.value].flat().map((value) => `${value} ${given.unit}`)
    : [given ?? []].flat();
  const oninput = ({ target }) => {
    const parts = target.value
      .split(";")
      .map((part) => read(item, part))
      .filter((part) => part !== undefined);
    slot.value = parts.length ? parts : undefined;
  };
  return h("input", {
    ...attributes,
    value: values.map(typed).join("; "),
    placeholder: "…; …",
    oninput,
  });
}

export function pointControl(item, slot, size, { id, label }) {
  const box = (axis, index) =>
    textBox(item, slot.at(index), {
      id: index ? uniqueId() : id,
      "aria-label": `${label} ${axis}`,
    });
  return h(
    "div.point",
    ["x", "y", "z"].slice(0, size).map((axis, index) => [h("i", axis), box(axis, index)]),
  );
}

/** Free JSON. Text that does not parse is sent as text, so that the server points at this field. */
export function jsonControl(slot, attributes) {
  const oninput = ({ target: { value } }) => {
    try {
      slot.value = value.trim() ? JSON.parse(value) : undefined;
    } catch {
      slot.value = value;
    }
  };
  const text = typeof slot.value === "string" ? slot.value : JSON.stringify(slot.value, null, 1);
  return h(
    "textarea.code",
    { ...attributes, rows: 3, spellcheck: "false", placeholder: "{ }", oninput },
    text,
  );
}
