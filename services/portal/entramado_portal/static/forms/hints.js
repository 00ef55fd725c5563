// What a text field offers as the user types: the catalogue's ids and the codes.
import { get } from "../core/api.js";
import { term } from "../core/words.js";
import { loadSchemas } from "./schema.js";

const SHELVES = {
  material: "timber",
  fastener: "fasteners",
  hold_down: "hold-downs",
  sections: "sections",
  layup: "layups",
  assembly: "assemblies",
};
const COMMON_USES = ["dwelling", "office", "light_roof"];
const known = new Map();

/** Fetch what every form needs. A list that cannot be had only leaves its fields without hints. */
export async function prepareForms() {
  await loadSchemas();
  const paths = [...Object.values(SHELVES).map((shelf) => `/v1/materials/${shelf}`), "/v1/codes"];
  const load = async (path) => known.set(path, (await get(path, { limit: 500 })).items);
  await Promise.allSettled(paths.filter((path) => !known.has(path)).map(load));
}

export const forgetHints = () => known.clear();

const codesOf = (...kinds) =>
  (known.get("/v1/codes") ?? []).filter(({ kind }) => kinds.includes(kind)).map(({ id }) => id);

export function hints(slot) {
  const kind = {
    code: ["timber", "lateral", "loads"],
    loads: ["loads"],
    load_code: ["loads"],
    walls: ["lateral"],
  }[slot.name];
  if (slot.name === "use") return COMMON_USES.map((use) => [use, term(use)]);
  if (kind) return codesOf(...kind).map((id) => [id]);
  return known.get(`/v1/materials/${SHELVES[slot.name]}`)?.map(({ id, name }) => [id, name]);
}
