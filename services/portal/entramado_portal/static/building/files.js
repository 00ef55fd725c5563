// Opening a building, and the bar that names it.
import { get, Problem } from "../core/api.js";
import { button, dialog, h, table } from "../core/dom.js";
import { example, fileButton } from "../core/files.js";
import { readObject } from "../core/json.js";
import { actionButton, later } from "../core/messages.js";
import { pagedList } from "../core/paging.js";
import { moment, t } from "../core/words.js";
import { exampleTemplate, importDialog } from "./importing.js";
import { downloadDialog, saveDialog } from "./saving.js";
import { open, state, unsaved, view } from "./state.js";

const MODEL_FILES = ".json,.ifc,.ifczip,.dxf";

export async function openFile(file) {
  if (/\.(ifc|ifczip|zip|dxf)$/i.test(file.name)) return importDialog(file);
  const model = /\.(json|txt)$/i.test(file.name) && (await readObject(file));
  if (!model?.format)
    throw new Problem(
      t("“{name}” is not a model. Open a JSON, IFC or DXF file.", { name: file.name }),
    );
  return open(model);
}

const openExample = async () => openFile(await example("house.json"));

async function startEmpty() {
  const { mapping, ...template } = await exampleTemplate();
  open(
    { ...template, name: t("New building"), storeys: [{ id: "1", height: "2.8 m" }] },
    { fromExample: true },
  );
  view({ tool: "walls" });
}

export async function openRevision(project, number) {
  const { model } = await get(`/v1/projects/${project.id}/revisions/${number}`);
  open(model, { project: await get(`/v1/projects/${project.id}`) });
}

const savedProjects = (opened = () => {}) => {
  const link = (project) =>
    actionButton(project.name, () => openRevision(project, project.revision).then(opened), "link");
  const columns = [
    [t("Project"), link],
    [t("Revision"), (p) => p.revision],
    [t("Saved"), (p) => moment(p.updated_at)],
  ];
  return later(
    pagedList(
      "/v1/projects",
      {},
      (items) => table(columns, items),
      t("No project has been saved yet."),
    ),
  );
};

const starters = (opened = () => {}) =>
  h(
    "div.row",
    actionButton(t("Open the example house"), () => openExample().then(opened), "primary", {
      id: "example",
    }),
    fileButton(t("Open a file…"), MODEL_FILES, (file) => openFile(file).then(opened)),
    actionButton(t("Start an empty plan"), () => startEmpty().then(opened)),
  );

export const welcome = () => [
  h(
    "section.card.welcome",
    h("img", { src: "/console/icon.svg", alt: "" }),
    h("h1", t("Design a timber building")),
    h(
      "p.hint",
      t(
        "Drop a JSON, IFC or DXF file here. You get its loads, walls, decks and members checked, and a report to review and sign.",
      ),
    ),
    starters(),
  ),
  h("section.card", h("h2", t("Saved projects")), savedProjects()),
];

export function fileBar() {
  const { model, project } = state;
  const stored = project ? t("Revision {number}", { number: project.revision }) : t("Not saved");
  const openDialog = () =>
    dialog(t("Open"), (close) => [
      starters(close),
      h("h3", t("Saved projects")),
      savedProjects(close),
      h("div", button(t("Close"), close)),
    ]);
  return [
    h("h1", `${model.name ?? t("Building")}`),
    h("span.tag", stored, project && unsaved() && ` · ${t("changed")}`),
    h("span.grow"),
    h(
      "div.row",
      button(t("Open"), openDialog, "", { id: "open" }),
      button(t("Save a revision"), saveDialog, "", { id: "save" }),
      button(t("Download"), downloadDialog, "primary", { id: "download" }),
    ),
  ];
}
