// Shows any part of an answer: its single values as facts, and its lists as tables.
import { facts, folded, h, table } from "../core/dom.js";
import { figure, isQuantity, sectionName } from "../core/figures.js";
import { term } from "../core/words.js";
import { valueName } from "../forms/controls.js";
import { outcome } from "./outcome.js";

const COMMON = [
  "verdict",
  "utilization",
  "governing",
  "checks",
  "warnings",
  "not_checked",
  "provenance",
  "steps",
  "assumptions",
];
const AS_TYPED = ["id", "name", "source"];
const SHORT_TABLE = 12;
const SHORT_LIST = 12;

const isTable = (value) =>
  Array.isArray(value) && value[0]?.constructor === Object && !isQuantity(value[0]);
const isSection = (value) => isQuantity(value?.b) && isQuantity(value?.d) && "plies" in value;
const isLong = (value) =>
  (value?.value ?? value)?.length > SHORT_LIST && Array.isArray(value?.value ?? value);

function cell(key, value) {
  if (isSection(value)) return sectionName(value);
  if (AS_TYPED.includes(key) || value instanceof Object || typeof value === "number")
    return figure(value);
  return valueName(value, key);
}

function flatten(content, prefix = "", found = { single: new Map(), tables: new Map() }) {
  for (const [key, value] of Object.entries(content)) {
    if (COMMON.includes(key) || value == null || value.length === 0) continue;
    const name = prefix + term(key);
    if (isTable(value)) found.tables.set(name, value);
    else if (value.constructor === Object && !isQuantity(value) && !isSection(value)) {
      flatten(value, key === "values" ? prefix : `${name} › `, found);
    } else if (!isLong(value)) found.single.set(name, cell(key, value));
  }
  return found;
}

function rowsTable(items) {
  const rows = items.map((item) => flatten(item).single);
  const names = new Set(rows.flatMap((row) => [...row.keys()]));
  const columns = [...names].map((name) => [name, (_, index) => rows[index].get(name)]);
  const inner = items.flatMap((item, index) =>
    [...flatten(item).tables].map(([name, rows]) =>
      folded(`${item.id ?? index + 1} › ${name}`, () => rowsTable(rows)),
    ),
  );
  return [
    table([...columns, [term("verdict"), (item) => item.verdict && outcome(item)]], items),
    inner,
  ];
}

export function listing(content, ...leftOut) {
  const { single, tables } = flatten(
    Object.fromEntries(Object.entries(content).filter(([key]) => !leftOut.includes(key))),
  );
  const [first] = tables.keys();
  const section = ([name, items]) =>
    folded(name, () => rowsTable(items), items.length <= SHORT_TABLE && name === first);
  return h("div.listing", single.size > 0 && facts([...single]), [...tables].map(section));
}
