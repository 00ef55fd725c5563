// Reads the API's own description, from which every form is made.
import { get } from "../core/api.js";

let description;

export async function loadSchemas() {
  description ??= await get("/openapi.json");
}

/** The schema and the example of a route's body. */
export function requestOf(path) {
  const [{ schema, example }] = Object.values(description.paths[path].post.requestBody.content);
  return { schema: resolve(schema), example: structuredClone(example) };
}

/** A schema with its reference followed, its choices flattened, and "or null" dropped. */
export function resolve(schema = {}) {
  const { $ref, anyOf, oneOf, ...own } = schema;
  if ($ref) return { ...resolve(description.components.schemas[$ref.split("/").pop()]), ...own };
  if (!anyOf && !oneOf) return schema;
  const sides = (anyOf ?? oneOf).map(resolve).filter((side) => side.type !== "null");
  if (sides.length === 1) return { ...sides[0], ...own };
  const typed = sides.find((side) => side.type === "string");
  if (sides.length === 2 && typed && sides.some(isQuantityObject))
    return { ...typed, ...own, quantity: true };
  return { ...own, choices: sides.flatMap((side) => side.choices ?? [side]) };
}

const isQuantityObject = ({ properties }) => properties?.value && properties?.unit;

export const allowed = (schema) => schema.enum ?? ("const" in schema ? [schema.const] : null);

export const isScalar = (schema) =>
  schema.choices
    ? schema.choices.every(isScalar)
    : Boolean(allowed(schema)) || ["string", "number", "integer", "boolean"].includes(schema.type);

export const isProse = (schema) => schema.maxLength > 500;

/** The field whose value tells which of several objects is meant: `code`, say. */
export function tagOf({ choices }) {
  const tells = (name) => choices.every(({ properties }) => allowed(resolve(properties?.[name])));
  return Object.keys(choices[0].properties ?? {}).find(tells);
}

/** The least that a new value of a schema holds. */
export function blank(schema) {
  if (schema.choices) return blank(schema.choices[0]);
  if (allowed(schema)) return allowed(schema)[0];
  if (schema.type === "array")
    return Array.from({ length: schema.minItems ?? 0 }, () => blank(resolve(schema.items)));
  if (schema.type !== "object") return undefined;
  const fixed = (schema.required ?? []).filter(
    (name) => "const" in resolve(schema.properties[name]),
  );
  return Object.fromEntries(fixed.map((name) => [name, resolve(schema.properties[name]).const]));
}

export const without = (schema, ...names) => ({
  ...schema,
  properties: Object.fromEntries(
    Object.entries(schema.properties).filter(([name]) => !names.includes(name)),
  ),
  hidden: names,
});

export const only = (schema, ...names) =>
  without(schema, ...Object.keys(schema.properties).filter((name) => !names.includes(name)));
