// Importing IFC or DXF. A drawing has no site and no build-ups: those come from a template.
import { multipart, post, Problem } from "../core/api.js";
import { fill, folded, h, select, table } from "../core/dom.js";
import { example, fileButton } from "../core/files.js";
import { readObject } from "../core/json.js";
import { later } from "../core/messages.js";
import { t, term } from "../core/words.js";
import { form } from "../forms/form.js";
import { hints } from "../forms/hints.js";
import { requestOf, resolve, without } from "../forms/schema.js";
import { ask } from "../forms/submit.js";
import { noteList } from "../results/answer.js";
import { open, state } from "./state.js";

const IMPORT = "/v1/projects/import";

export const exampleTemplate = async () => readObject(await example("template.json"));

export async function importDialog(file) {
  const isPlan = /\.dxf$/i.test(file.name);
  const sample = await exampleTemplate();
  const { storeys, ...current } = state.model ?? {};
  const templates = [
    ...(state.model ? [[t("Those of the open building"), current]] : []),
    [t("Those of the example, to be changed after"), sample],
  ];
  const schema = resolve(requestOf(IMPORT).schema.properties.mapping);
  const choices = h("div.stack");
  let template, mapping;
  const choose = (index) => {
    [, template] = templates[index];
    mapping = structuredClone({ ...(isPlan && { dxf: sample.mapping.dxf }), ...template.mapping });
    const names = templates.map(([name], place) => [place, name]);
    const part = (shown) => form(shown, mapping, { pointer: "/mapping", suggestions: hints });
    const rules = part(without(schema, "dxf", "bars"));
    fill(
      choices,
      h(
        "div.field",
        h("label", { for: "template" }, t("Site and build-ups")),
        select({ id: "template" }, names, index, choose),
      ),
      fileButton(t("Use a template file…"), ".json", async (own) =>
        choose(templates.push([own.name, await readObject(own)]) - 1),
      ),
      isPlan && form(resolve(schema.properties.dxf), mapping.dxf, { pointer: "/mapping/dxf" }),
      folded(t("Rules that give each element its type"), () => rules),
    );
  };
  choose(0);
  const layers =
    isPlan &&
    folded(t("Layers of the drawing"), () => later(post(IMPORT, multipart({ file })), layersTable));
  ask(t("Import {name}", { name: file.name }), [layers, choices], t("Import"), async () => {
    const imported = await post(IMPORT, multipart({ file, template, mapping }));
    if (!imported.model) throw new Problem(t("This file holds no walls to design."));
    open(imported.model, { imported: { ...imported, file }, fromExample: template === sample });
  });
}

function layersTable({ found }) {
  const contents = ({ entities }) =>
    Object.entries(entities)
      .map(([kind, count]) => `${count} ${kind}`)
      .join(", ");
  return table(
    [
      [term("layer"), (layer) => h("code", layer.name)],
      [t("Contents"), contents],
    ],
    found.layers.filter(contents),
  );
}

export function importNotes() {
  const remarks = (name) => (state.imported?.[name] ?? []).map(({ message }) => message);
  const borrowed = t(
    "The site and the build-ups are the example's. Put yours in their place before you trust the result.",
  );
  return [
    state.fromExample && h("p.notes.alert", borrowed),
    noteList(t("Warnings of the import"), remarks("warnings"), { open: true, style: "alert" }),
    noteList(t("Left out of the import"), remarks("left_out"), { style: "alert" }),
    noteList(t("Assumed in the import"), remarks("assumed")),
  ];
}
