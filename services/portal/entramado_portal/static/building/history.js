// A stored project's revisions and runs, and what differs between two runs.
import { get } from "../core/api.js";
import { fill, h, table } from "../core/dom.js";
import { figure, isQuantity } from "../core/figures.js";
import { download, reportButtons } from "../core/files.js";
import { actionButton, later, placeName } from "../core/messages.js";
import { pagedList } from "../core/paging.js";
import { moment, t, term } from "../core/words.js";
import { outcome } from "../results/outcome.js";
import { openRevision } from "./files.js";
import { state } from "./state.js";

export function historyPanel() {
  const { project } = state;
  if (!project)
    return h("p.hint", t("Save a revision to keep this building and compare its runs."));
  const [path, comparison] = [`/v1/projects/${project.id}`, h("div.stack")];
  const revisions = (items) =>
    table(
      [
        [t("Revision"), ({ number }) => number],
        [t("Note"), ({ note }) => note],
        [t("Saved"), ({ created_at }) => moment(created_at)],
        ["", ({ number }) => actionButton(t("Open"), () => openRevision(project, number), "link")],
      ],
      items,
    );
  const runs = (items) => {
    const compare = (run) => async () =>
      fill(comparison, differences(await get(`${path}/runs/${run.id}/compare/${items[0].id}`)));
    const report = (run) => (format) =>
      download("GET", `${path}/runs/${run.id}/report`, { query: { format } });
    return table(
      [
        [t("Revision"), (run) => run.revision],
        [t("Date"), (run) => moment(run.created_at)],
        [t("Result"), outcome],
        [t("Calculation report"), (run) => reportButtons(report(run), "quiet")],
        [
          "",
          (run, index) =>
            index > 0 && actionButton(t("Compare with the latest"), compare(run), "link"),
        ],
      ],
      items,
    );
  };
  return [
    h("h3", t("Revisions")),
    later(pagedList(`${path}/revisions`, {}, revisions)),
    h("h3", t("Runs")),
    later(pagedList(`${path}/runs`, {}, runs, t("It has no result yet."))),
    comparison,
  ];
}

function differences({ before, after, inputs, materials, elements, quantities }) {
  const sides = (show) => [
    [t("Before"), (row) => show(row.before)],
    [t("After"), (row) => show(row.after)],
  ];
  const typed = (value) =>
    value == null
      ? "—"
      : value instanceof Object && !isQuantity(value)
        ? JSON.stringify(value)
        : figure(value);
  const standing = (side) => (side ? [outcome(side), h("p.hint", side.build)] : "—");
  const part = (title, columns, rows) => rows.length > 0 && [h("h3", title), table(columns, rows)];
  return [
    h(
      "h2",
      t("From revision {before} to revision {after}", {
        before: before.revision,
        after: after.revision,
      }),
    ),
    h("p", outcome(before), " → ", outcome(after)),
    part(
      t("Changes to the model"),
      [[t("Field"), (row) => placeName(row.pointer)], ...sides(typed)],
      inputs,
    ),
    part(t("Materials"), [[t("Id"), (row) => row.id], ...sides(typed)], materials),
    part(
      t("Results"),
      [
        [t("Storey"), (row) => row.storey],
        [t("Element"), (row) => `${term(row.kind)} ${row.id}`],
        ...sides(standing),
      ],
      elements,
    ),
    part(t("Quantities"), [[t("Item"), (row) => row.description], ...sides(typed)], quantities),
  ];
}
