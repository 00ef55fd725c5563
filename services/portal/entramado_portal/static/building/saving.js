// Saving a revision, and downloading reports and exports.
import { multipart, post } from "../core/api.js";
import { button, dialog, h } from "../core/dom.js";
import { download, reportButtons, save } from "../core/files.js";
import { actionButton, attempt, notify } from "../core/messages.js";
import { t } from "../core/words.js";
import { form } from "../forms/form.js";
import { only, requestOf } from "../forms/schema.js";
import { ask } from "../forms/submit.js";
import { markRun, markSaved, state } from "./state.js";

/** Store the model, and a run of it. */
export function saveDialog() {
  const request = {};
  const schema = only(requestOf("/v1/projects").schema, "note");
  const store = async (asNew) => {
    const [model, known] = [structuredClone(state.model), !asNew && state.project];
    let project;
    if (known) {
      const { number } = await post(`/v1/projects/${known.id}/revisions`, {
        ...request,
        model,
        base_revision: known.revision,
      });
      project = { ...known, revision: number };
    } else project = await post("/v1/projects", { ...request, model });
    notify(t("Saved as revision {number}.", { number: project.revision }));
    // A model that cannot be designed is still worth keeping; it then has no run.
    const run = () => post(`/v1/projects/${project.id}/runs`, { revision: project.revision });
    if (!state.error) attempt(async () => markRun(await run()));
    markSaved(project, model);
  };
  const asNew = h("input", { type: "checkbox" });
  const fields = [
    form(schema, request),
    state.project && h("label", asNew, " ", t("Save as a new project")),
  ];
  ask(t("Save a revision"), fields, t("Save"), () => store(asNew.checked));
}

export function downloadDialog() {
  const { model, imported } = state;
  const from = (route, query) => () =>
    download("POST", `/v1/projects/${route}`, { body: model, query });
  const own = () =>
    download("POST", "/v1/projects/export/ifc", {
      body: multipart({ file: imported.file, model }),
    });
  const json = () =>
    save(new Blob([JSON.stringify(model, null, 2)]), `${model.name ?? "building"}.json`);
  const group = (title, buttons) => [h("h3", title), h("div.row", buttons)];
  const tables = {
    walls: t("Walls"),
    decks: t("Decks"),
    members: t("Members"),
    checks: t("Checks"),
    quantities: t("Quantities"),
  };
  dialog(t("Download"), (close) => [
    group(
      t("Calculation report"),
      reportButtons((format) => from("report", { format })()),
    ),
    group(t("Model and drawings"), [
      button("JSON", json),
      ["ifc", "dxf", "bcf"].map((format) =>
        actionButton(format.toUpperCase(), from("export", { format })),
      ),
      imported?.format === "ifc" && actionButton(t("Your IFC, with the results"), own),
    ]),
    group(
      "CSV",
      Object.entries(tables).map(([name, title]) =>
        actionButton(title, from("export", { format: "csv", table: name })),
      ),
    ),
    h("div.row", h("span.grow"), button(t("Close"), close)),
  ]);
}
