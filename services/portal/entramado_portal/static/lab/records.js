// Taking in a record, once its channels are confirmed, and the list of those taken in.
import { multipart, post } from "../core/api.js";
import { button, card, fill, h, table } from "../core/dom.js";
import { figure } from "../core/figures.js";
import { acceptDrops, example, fileButton } from "../core/files.js";
import { actionButton } from "../core/messages.js";
import { pagedList } from "../core/paging.js";
import { moment, t, term } from "../core/words.js";
import { form, showErrors } from "../forms/form.js";
import { requestOf, without } from "../forms/schema.js";
import { submitting } from "../forms/submit.js";
import { reservations } from "../results/answer.js";
import { newSeries } from "./series.js";

const RECORDS = "/v1/lab/records";
const EXAMPLE = "lab/synthetic-wall-1.csv";
const CHANNELS = ["force_column", "force_unit", "displacement_column", "displacement_unit"];

let pending; // The file that waits to be confirmed, with what was typed about it.

export async function recordsView() {
  const intake = h("div.stack");
  const take = async (file, given = {}) => {
    const preview = await post(`${RECORDS}/preview`, multipart({ file }));
    const guessed = CHANNELS.map((name) => [name, preview.detected[name]?.toString()]);
    pending = {
      file,
      preview,
      settings: { name: file.name.replace(/\.\w+$/, ""), ...Object.fromEntries(guessed), ...given },
    };
    draw();
  };
  const draw = () => fill(intake, pending ? confirmation(draw) : invitation(take));
  draw();
  return acceptDrops(h("div.stack", intake, await recordList()), take);
}

const invitation = (take) =>
  h(
    "section.card.welcome",
    h("h2", t("Drop a test record here")),
    h(
      "p.hint",
      t("A CSV, text or Excel file of force and displacement, as the testing machine wrote it."),
    ),
    h(
      "div.row",
      fileButton(t("Open a file…"), "", take, "primary"),
      actionButton(
        t("Try a synthetic record"),
        async () => take(await example(EXAMPLE), { synthetic: true }),
        "",
        { id: "example" },
      ),
    ),
  );

function confirmation(redraw) {
  const { file, preview, settings } = pending;
  const found = h("div.stack", columnsFound(preview));
  const schema = without(requestOf(RECORDS).schema, "file");
  const columns = () =>
    pending.preview.detected.columns.map(({ number, name }) => [`${number}`, name]);
  const fields = form(
    { ...schema, required: [...CHANNELS, "kind", "length", "height"] },
    settings,
    { suggestions: (slot) => (slot.name.endsWith("_column") && columns()) || [] },
  );
  const body = () => multipart({ ...settings, file });
  const reread = async () => {
    pending.preview = await post(`${RECORDS}/preview`, body());
    fill(found, columnsFound(pending.preview));
    showErrors(fields, pending.preview.questions);
  };
  const leave = () => {
    pending = undefined;
    redraw();
  };
  const reduce = async () => {
    const { id } = await post(RECORDS, body());
    pending = undefined;
    location.hash = `#/lab/records/${id}`;
  };
  showErrors(fields, preview.questions);
  const others = [actionButton(t("Read again"), reread), button(t("Cancel"), leave)];
  return h(
    "div.split.input-first",
    card(t("Confirm the channels"), submitting(fields, t("Reduce the record"), reduce, ...others)),
    card(t("Columns of {name}", { name: file.name }), found),
  );
}

const columnsFound = (preview) => [
  table(
    [
      [t("Column"), (column) => column.number],
      [t("Name"), (column) => column.name],
      [t("Unit"), (column) => column.unit],
      [term("least"), (column) => figure(column.least), "number"],
      [term("most"), (column) => figure(column.most), "number"],
    ],
    preview.detected.columns,
  ),
  reservations(preview),
];

async function recordList() {
  const chosen = new Set();
  const build = button(t("Build a series"), () => newSeries([...chosen]), "", {
    id: "build-series",
    disabled: true,
  });
  const tick = (record) => {
    const onchange = ({ target }) => {
      chosen[target.checked ? "add" : "delete"](record.id);
      build.disabled = !chosen.size;
    };
    return h("input", {
      type: "checkbox",
      checked: chosen.has(record.id),
      "aria-label": record.name,
      onchange,
    });
  };
  const columns = [
    ["", tick],
    [t("Name"), (record) => h("a", { href: `#/lab/records/${record.id}` }, record.name)],
    [t("File"), (record) => record.file_name],
    [t("Date"), (record) => moment(record.created)],
  ];
  const list = await pagedList(
    RECORDS,
    {},
    (items) => table(columns, items),
    t("No record has been taken in yet."),
  );
  return card(null, h("div.row", h("h2.grow", t("Records")), build), list);
}
