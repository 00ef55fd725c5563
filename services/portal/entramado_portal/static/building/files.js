// Opening, importing, saving and downloading a building.
import { get, multipart, post, Problem } from "../core/api.js";
import { button, dialog, h, select, table } from "../core/dom.js";
import { download, example, fileButton, readJson, reportButtons, save } from "../core/files.js";
import { actionButton, later, notify } from "../core/messages.js";
import { pagedList } from "../core/paging.js";
import { moment, t } from "../core/words.js";
import { form } from "../forms/form.js";
import { only, requestOf } from "../forms/schema.js";
import { ask } from "../forms/submit.js";
import { noteList } from "../results/answer.js";
import { markSaved, open, state, unsaved } from "./state.js";

const MODEL_FILES = ".json,.ifc,.ifczip,.dxf";

export function asModel(content) {
  if (content?.constructor !== Object) throw new Problem(t("A model is one JSON object, in { }."));
  return content;
}

export async function openFile(file) {
  if (/\.(ifc|ifczip|zip|dxf)$/i.test(file.name)) return importDialog(file);
  if (!/\.(json|txt)$/i.test(file.name)) {
    throw new Problem(t("“{name}” is not a model. Open a JSON, IFC or DXF file.", { name: file.name }));
  }
  const model = asModel(await readJson(file));
  if (!("format" in model)) throw new Problem(t("“{name}” is not a model. Open a JSON, IFC or DXF file.", { name: file.name }));
  return open(model);
}

const openExample = async () => openFile(await example("house.json"));
const exampleTemplate = async () => readJson(await example("template.json"));

async function startEmpty() {
  const { mapping, ...template } = await exampleTemplate();
  open({ ...template, name: t("New building"), storeys: [{ id: "1", height: "2.8 m" }] });
}

/** A drawing has no site and no build-ups: those come from a template. */
async function importDialog(file) {
  const { storeys, ...current } = state.model ?? {};
  const templates = { example: await exampleTemplate(), current };
  const names = { ...(state.model && { current: t("Those of the open building") }), example: t("Those of the example, to be changed after") };
  let [chosen] = Object.keys(names);
  const request = {};
  const chooser = select({ id: "template" }, names, chosen, (name) => (chosen = name));
  const takeTemplate = async (own) => {
    templates.own = asModel(await readJson(own));
    chosen = "own";
    chooser.querySelector("[value=own]")?.remove();
    chooser.append(h("option", { value: "own", selected: true }, own.name));
  };
  const fields = [
    h("div.field", h("label", { for: "template" }, t("Site and build-ups")), chooser),
    fileButton(t("Use a template file…"), ".json", takeTemplate),
    form(only(requestOf("/v1/projects/import").schema, "mapping"), request),
  ];
  ask(t("Import {name}", { name: file.name }), fields, t("Import"), async () => {
    const imported = await post("/v1/projects/import", multipart({ file, template: templates[chosen], ...request }));
    if (!imported.model) throw new Problem(t("This file holds no walls to design."));
    open(imported.model, { imported: { ...imported, file } });
  });
}

export function importNotes() {
  const remarks = (name) => state.imported[name].map(({ message }) => message);
  return state.imported && [
    noteList(t("Warnings of the import"), remarks("warnings"), { open: true, style: "alert" }),
    noteList(t("Left out of the import"), remarks("left_out"), { style: "alert" }),
    noteList(t("Assumed in the import"), remarks("assumed")),
  ];
}

export async function openRevision(project, number) {
  const { model } = await get(`/v1/projects/${project.id}/revisions/${number}`);
  open(model, { project: await get(`/v1/projects/${project.id}`) });
}

const savedProjects = (opened = () => {}) => {
  const link = (project) => actionButton(project.name, () => openRevision(project, project.revision).then(opened), "link");
  const columns = [[t("Project"), link], [t("Revision"), (p) => p.revision], [t("Saved"), (p) => moment(p.updated_at)]];
  return later(pagedList("/v1/projects", {}, (items) => table(columns, items), t("No project has been saved yet.")));
};

const starters = (opened = () => {}) =>
  h(
    "div.row",
    actionButton(t("Open the example house"), () => openExample().then(opened), "primary", { id: "example" }),
    fileButton(t("Open a file…"), MODEL_FILES, (file) => openFile(file).then(opened)),
    actionButton(t("Start an empty plan"), () => startEmpty().then(opened)),
  );

export const welcome = () => [
  h(
    "section.card.welcome",
    h("img", { src: "/console/icon.svg", alt: "" }),
    h("h1", t("Design a timber building")),
    h("p.hint", t("Drop a JSON, IFC or DXF file here. You get its loads, walls, decks and members checked, and a report to review and sign.")),
    starters(),
  ),
  h("section.card", h("h2", t("Saved projects")), savedProjects()),
];

/** Store the model, and a run of it. Resolves once the revision is safe. */
function saveDialog() {
  const request = {};
  const schema = only(requestOf("/v1/projects").schema, "note");
  const store = async (asNew) => {
    const [model, known] = [structuredClone(state.model), !asNew && state.project];
    let project;
    if (known) {
      const { number } = await post(`/v1/projects/${known.id}/revisions`, { ...request, model, base_revision: known.revision });
      project = { ...known, revision: number };
    } else project = await post("/v1/projects", { ...request, model });
    // A model that cannot be designed is still worth keeping; it then has no run.
    if (!state.error) await post(`/v1/projects/${project.id}/runs`, { revision: project.revision }).finally(() => markSaved(project, model));
    else markSaved(project, model);
    notify(t("Saved as revision {number}.", { number: project.revision }));
  };
  const asNew = h("input", { type: "checkbox" });
  const fields = [form(schema, request), state.project && h("label", asNew, " ", t("Save as a new project"))];
  ask(t("Save a revision"), fields, t("Save"), () => store(asNew.checked));
}

function downloadDialog() {
  const { model, imported } = state;
  const from = (route, query) => () => download("POST", `/v1/projects/${route}`, { body: model, query });
  const own = () => download("POST", "/v1/projects/export/ifc", { body: multipart({ file: imported.file, model }) });
  const json = () => save(new Blob([JSON.stringify(model, null, 2)]), `${model.name ?? "building"}.json`);
  const group = (title, buttons) => [h("h3", title), h("div.row", buttons)];
  const tables = { walls: t("Walls"), decks: t("Decks"), members: t("Members"), checks: t("Checks"), quantities: t("Quantities") };
  dialog(t("Download"), (close) => [
    group(t("Calculation report"), reportButtons((format) => from("report", { format })())),
    group(t("Model and drawings"), [
      button("JSON", json),
      ["ifc", "dxf", "bcf"].map((format) => actionButton(format.toUpperCase(), from("export", { format }))),
      imported?.format === "ifc" && actionButton(t("Your IFC, with the results"), own),
    ]),
    group("CSV", Object.entries(tables).map(([name, title]) => actionButton(title, from("export", { format: "csv", table: name })))),
    h("div.row", h("span.grow"), button(t("Close"), close)),
  ]);
}

export function fileBar() {
  const { model, project } = state;
  const stored = project ? t("Revision {number}", { number: project.revision }) : t("Not saved");
  const openDialog = () =>
    dialog(t("Open"), (close) => [starters(close), h("h3", t("Saved projects")), savedProjects(close), h("div", button(t("Close"), close))]);
  return [
    h("h1", `${model.name ?? t("Building")}`),
    h("span.tag", stored, project && unsaved() && ` · ${t("changed")}`),
    h("span.grow"),
    button(t("Open"), openDialog, "", { id: "open" }),
    button(t("Save a revision"), saveDialog, "", { id: "save" }),
    button(t("Download"), downloadDialog, "primary", { id: "download" }),
  ];
}
