// The catalogue: each entry with its source and evidence, and the organization's own.
import { latest, multipart, post, send } from "../core/api.js";
import { button, card, fill, h, switcher, table } from "../core/dom.js";
import { fileButton } from "../core/files.js";
import { notify, problemBox } from "../core/messages.js";
import { pagedList } from "../core/paging.js";
import { t, term } from "../core/words.js";
import { form } from "../forms/form.js";
import { forgetHints, hints, prepareForms } from "../forms/hints.js";
import { requestOf } from "../forms/schema.js";
import { ask } from "../forms/submit.js";
import { listing } from "../results/listing.js";

const SHELVES = [
  "timber",
  "panels",
  "fasteners",
  "hold-downs",
  "sections",
  "layups",
  "assemblies",
  "steels",
];
const filters = { shelf: "timber", q: "", own: false };

const evidence = (entry) =>
  h(`span.tag.${entry.evidence.includes("recalled") ? "doubt" : ""}`, term(entry.evidence));

export async function materialsPage() {
  await prepareForms();
  const [shelves, list, details] = [h("div"), h("div"), h("section.card.pinned")];
  const path = () => `/v1/materials/${filters.shelf}`;
  const show = (entry) =>
    fill(
      details,
      entry
        ? entryView(entry, () => edit(path(), entry, changed))
        : h("p.hint", t("Choose an entry to see its values and where they come from.")),
    );
  const columns = [
    [t("Name"), (entry) => button(entry.name, () => show(entry), "link")],
    [t("Id"), (entry) => h("code", entry.id)],
    [term("basis"), (entry) => entry.basis && term(entry.basis)],
    [t("Evidence"), (entry) => [evidence(entry), entry.own && [" ", h("span.tag", t("Yours"))]]],
  ];
  const search = latest(async (signal) => {
    const query = { q: filters.q, own: filters.own || null };
    const found = await pagedList(
      path(),
      query,
      (items) => table(columns, items),
      t("Nothing matches."),
      signal,
    ).catch(problemBox);
    if (!signal.aborted) fill(list, found);
  });
  const filter = (changes) => {
    Object.assign(filters, changes);
    fill(
      shelves,
      switcher(
        "shelf",
        SHELVES.map((shelf) => [shelf, term(shelf)]),
        filters.shelf,
        (shelf) => filter({ shelf }),
      ),
    );
    if (changes.shelf) show();
    return search();
  };
  const changed = (entry) => {
    forgetHints();
    show(entry);
    return search();
  };
  const takeIn = async (file) => {
    const { items } = await post(`${path()}/import`, multipart({ file }));
    notify(t("Entries added: {count}.", { count: items.length }));
    await changed();
  };
  await filter({ shelf: filters.shelf });
  const words = {
    id: "search",
    type: "search",
    value: filters.q,
    placeholder: t("Search"),
    "aria-label": t("Search"),
  };
  return h(
    "div.stack",
    h(
      "div.row",
      h("h1.grow", t("Materials")),
      fileButton(t("Import a table…"), ".csv,.txt,.xlsx,.xls,.ods", takeIn),
      button(t("Add an entry"), () => edit(path(), null, changed), "primary", { id: "add-entry" }),
    ),
    shelves,
    h(
      "div.split",
      card(
        null,
        h(
          "div.row",
          h("input.grow", { ...words, oninput: ({ target }) => filter({ q: target.value }) }),
          h(
            "label",
            h("input", {
              type: "checkbox",
              checked: filters.own,
              onchange: ({ target }) => filter({ own: target.checked }),
            }),
            " ",
            t("Only ours"),
          ),
        ),
        list,
      ),
      details,
    ),
  );
}

const entryView = (entry, revise) => [
  h("h2", entry.name),
  h(
    "div.row",
    h("code", entry.id),
    evidence(entry),
    h("span.tag", t("Revision {number}", { number: entry.revision })),
  ),
  h("p", h("b", `${t("Source")}: `), entry.source),
  listing(entry, "id", "name", "source", "evidence", "revision", "own"),
  entry.own && h("div", button(t("Revise"), revise)),
];

function edit(path, entry, done) {
  const { schema, example } = requestOf(path);
  const given = Object.entries(entry ?? {}).filter(
    ([name, value]) => name in schema.properties && value != null,
  );
  const draft = structuredClone(Object.fromEntries(given));
  // The example says which fields are usual. Its figures stay out, lest one be saved as a real one.
  const usual = entry ? schema : { ...schema, required: Object.keys(example) };
  const fields = form(usual, draft, { suggestions: hints });
  ask(entry ? t("Revise") : t("Add an entry"), fields, t("Save"), async () => {
    const [method, to] = entry
      ? ["PUT", `${path}/${encodeURIComponent(entry.id)}`]
      : ["POST", path];
    await done(
      await (await send(method, to, { body: draft, query: { revises: entry?.revision } })).json(),
    );
  });
}
