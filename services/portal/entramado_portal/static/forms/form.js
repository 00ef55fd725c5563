// A form for any schema of the API, which edits its document in place.
import { button, fill, folded, h, select, uniqueId } from "../core/dom.js";
import { settings } from "../core/settings.js";
import { t, term } from "../core/words.js";
import { jsonControl, pointControl, scalarControl, scalarsControl, valueName } from "./controls.js";
import { allowed, blank, isProse, isScalar, resolve, tagOf } from "./schema.js";
import { Slot } from "./slot.js";

const LONG_LIST = 4;

/**
 * `more` may hold `changed(pointer)`, the `pointer` of the document within its request, and for
 * a slot its closed `options(slot)` or its `suggestions(slot)`.
 */
export function form(schema, document, more = {}) {
  const slot = new Slot({ pointer: "", changed: () => {}, ...more, document });
  return h("div.form", field(schema, slot, null, true));
}

/** Put each error at its field, or else at the nearest part that holds it. */
export function showErrors(root, errors = []) {
  for (const old of root.querySelectorAll(".error")) old.remove();
  for (const old of root.querySelectorAll("[aria-invalid]")) old.removeAttribute("aria-invalid");
  const places = [...root.querySelectorAll("[data-pointer]")];
  for (const { pointer, detail } of errors) {
    const holders = places.filter((place) => `${pointer}/`.startsWith(`${place.dataset.pointer}/`));
    const place = holders
      .sort((a, b) => a.dataset.pointer.length - b.dataset.pointer.length)
      .at(-1);
    if (!place) continue;
    const id = uniqueId();
    place.append(h("p.error", { id }, detail));
    const control = place.matches(".field") && place.querySelector("input, select, textarea");
    if (control) control.setAttribute("aria-invalid", "true");
    if (control) control.setAttribute("aria-describedby", id);
    for (let up = place; (up = up.parentElement?.closest("details"));) up.open = true;
  }
}

function field(unresolved, slot, label, required, extra) {
  const schema = resolve(unresolved);
  // The API describes its fields in English only.
  const title = settings.lang === "en" && schema.description;
  const single = (control, style = "") => {
    const id = uniqueId();
    const name = h("label", { for: id, title }, label);
    return h(`div.field.${style}`, { "data-pointer": slot.pointer }, name, control({ id }), extra);
  };
  if (isScalar(schema))
    return single((given) => scalarControl(schema, slot, given), isProse(schema) ? "wide" : "");
  if (schema.choices) return choice(schema, slot, label, required, extra);
  if (schema.properties)
    return group(slot, label, !required, extra, () => properties(schema, slot));
  const item = resolve(schema.items ?? schema.prefixItems?.[0] ?? schema.additionalProperties);
  if (schema.type === "array" && item.type === "number" && [2, 3].includes(schema.maxItems)) {
    const size = Math.max(slot.value?.length ?? 0, schema.minItems ?? 2);
    return single(({ id }) => pointControl(item, slot, size, { id, label }));
  }
  if (schema.type === "array" && isScalar(item) && !isProse(item)) {
    return single((given) => scalarsControl(item, slot, given), "wide");
  }
  if (schema.type === "array")
    return group(slot, label, false, extra, (redraw) => list(item, slot, redraw));
  if (item.type || item.choices)
    return group(slot, label, false, extra, (redraw) => named(item, slot, redraw));
  return single((given) => jsonControl(slot, given), "wide");
}

function group(slot, label, removable, extra, content) {
  const box = h(label ? "fieldset" : "div.fields", { "data-pointer": slot.pointer });
  const set = (value) => () => {
    slot.value = value;
    redraw();
  };
  const redraw = () => {
    box.classList.toggle("absent", removable && slot.value == null);
    if (removable && slot.value == null) return fill(box, button(`+ ${label}`, set({}), "quiet"));
    const remove = removable && removeButton(label, set(undefined));
    return fill(box, label && h("legend", label, extra, remove), content(redraw));
  };
  return redraw();
}

const removeButton = (name, remove) =>
  button("×", remove, "quiet.remove", { "aria-label": t("Remove {name}", { name }) });

function properties(schema, slot) {
  const given = slot.value instanceof Object ? slot.value : {};
  const required = (name) => schema.required?.includes(name) ?? false;
  const fixed = (name) => "const" in resolve(schema.properties[name]) && name in given;
  // The id and the code lead; then single values, the parts that are always needed, and lists.
  const rank = (name) => {
    const part = resolve(schema.properties[name]);
    if (["id", "code"].includes(name)) return 0;
    if (isScalar(part)) return 1;
    return part.type === "array" && !isScalar(resolve(part.items)) ? 4 : required(name) ? 2 : 3;
  };
  const names = Object.keys(schema.properties)
    .filter((name) => !fixed(name))
    .sort((a, b) => rank(a) - rank(b));
  const fields = (some) =>
    some.map((name) =>
      field(schema.properties[name], slot.at(name), term(name, slot.name), required(name)),
    );
  const rare = names.filter(
    (name) => names.length > 3 && !required(name) && given[name] === undefined,
  );
  const unknown = Object.keys(given).filter(
    (name) => !(name in schema.properties) && !schema.hidden?.includes(name),
  );
  return [
    fields(names.filter((name) => !rare.includes(name))),
    unknown.map((name) => field({}, slot.at(name), name)),
    rare.length > 0 && folded(t("More options"), () => h("div.fields", fields(rare))),
  ];
}

function list(item, slot, redraw) {
  const items = Array.isArray(slot.value) ? slot.value : [];
  const set = (changed) => () => {
    slot.value = changed;
    redraw();
  };
  const entry = (value, index) => {
    const label = `${value?.id ?? index + 1}`;
    const remove = removeButton(label, set(items.toSpliced(index, 1)));
    return field(item, slot.at(index), label, true, remove);
  };
  const all = () => [items.map(entry), button(t("Add"), set([...items, blank(item)]), "quiet.add")];
  if (items.length <= LONG_LIST) return all();
  const open = slot.form.opened?.has(slot.pointer);
  return folded(
    t("{count} items", { count: items.length }),
    () => {
      (slot.form.opened ??= new Set()).add(slot.pointer);
      return h("div.fields", all());
    },
    open,
  );
}

function named(item, slot, redraw) {
  const set = (name, value) => {
    slot.at(name).value = value;
    redraw();
  };
  const entry = (name) =>
    field(
      item,
      slot.at(name),
      name,
      true,
      removeButton(name, () => set(name, undefined)),
    );
  const input = h("input", { "aria-label": t("New name"), placeholder: t("New name") });
  const add = () => {
    const [name, like] = [input.value.trim(), Object.values(slot.value ?? {}).at(-1)];
    if (name && !(name in (slot.value ?? {})))
      set(name, structuredClone(like) ?? blank(item) ?? "");
  };
  return [
    Object.keys(slot.value ?? {}).map(entry),
    h("div.row.wide", input, button(t("Add"), add, "quiet.add")),
  ];
}

/** One of several shapes: objects told apart by a field, or a word in place of an object. */
function choice(schema, slot, label, required, extra) {
  const tag = tagOf(schema);
  if (tag)
    return group(slot, label, !required, extra, (redraw) =>
      tagged(schema.choices, tag, slot, redraw),
    );
  const sides = schema.choices.filter((side) => !(side.properties?.value && side.properties.unit));
  if (sides.length === 1) return field(sides[0], slot, label, required, extra);
  const box = h("div.choice");
  const draw = (index) => {
    const choose = (chosen) => {
      slot.value = blank(sides[chosen]);
      draw(Number(chosen));
    };
    const names = sides.map((side, place) => [place, shapeName(side)]);
    const shapes = select(
      { class: "shape", "aria-label": t("{name}: given as", { name: label }) },
      names,
      index,
      choose,
    );
    if (allowed(sides[index])?.length !== 1)
      return fill(box, field(sides[index], slot, label, true, [shapes, extra]));
    shapes.id = uniqueId();
    return fill(
      box,
      h(
        "div.field",
        { "data-pointer": slot.pointer },
        h("label", { for: shapes.id }, label),
        shapes,
      ),
    );
  };
  return draw(fittest(sides, slot.value));
}

function shapeName(side) {
  if (allowed(side))
    return allowed(side)
      .map((value) => valueName(value))
      .join(" / ");
  if (isScalar(side))
    return side.quantity || side.type !== "string" ? t("One value") : t("Catalogue");
  return side.type === "array" ? t("List") : t("Own values");
}

function fittest(sides, value) {
  const fit = (side) => {
    if (Array.isArray(value)) return side.type === "array";
    if (!(value instanceof Object))
      return isScalar(side) + (allowed(side)?.includes(value) ?? 0.5) * isScalar(side);
    return (
      side.type === "object" &&
      1 + Object.keys(value).filter((name) => side.properties?.[name]).length
    );
  };
  const fits = sides.map((side) => Number(fit(side)));
  return fits.indexOf(Math.max(...fits));
}

function tagged(sides, tag, slot, redraw) {
  const byTag = new Map(
    sides.flatMap((side) => allowed(resolve(side.properties[tag])).map((key) => [key, side])),
  );
  const side = byTag.get(slot.value?.[tag]);
  const choose = (key) => {
    const kept = Object.entries(slot.value ?? {}).filter(([name, value]) => {
      const schema = byTag.get(key)?.properties[name];
      return schema && (allowed(resolve(schema))?.includes(value) ?? true);
    });
    slot.value = { ...Object.fromEntries(kept), [tag]: key };
    redraw();
  };
  const id = `tag${slot.pointer}`;
  const options = [
    ...(side ? [] : [["", "—"]]),
    ...[...byTag.keys()].map((key) => [key, term(key)]),
  ];
  const chooser = select({ id }, options, slot.value?.[tag], choose);
  const { [tag]: _, ...others } = side?.properties ?? {};
  return [
    h(
      "div.field",
      { "data-pointer": slot.at(tag).pointer },
      h("label", { for: id }, term(tag)),
      chooser,
    ),
    side && properties({ ...side, properties: others, hidden: [tag] }, slot),
  ];
}
