// A series of specimens: its statistics, its report, and its way into the catalogue.
import { get, post } from "../core/api.js";
import { button, card, fill, h, table } from "../core/dom.js";
import { figure } from "../core/figures.js";
import { download, reportButtons } from "../core/files.js";
import { pagedList } from "../core/paging.js";
import { moment, t, term } from "../core/words.js";
import { form } from "../forms/form.js";
import { forgetHints, hints } from "../forms/hints.js";
import { requestOf, without } from "../forms/schema.js";
import { ask } from "../forms/submit.js";
import { commonSteps, reservations } from "../results/answer.js";
import { listing } from "../results/listing.js";

const SERIES = "/v1/lab/series";

export function newSeries(records) {
  const request = { kind: "wall", specimens: records.map((record) => ({ record })) };
  const { schema } = requestOf(SERIES);
  const fields = form(records.length ? without(schema, "specimens") : schema, request);
  ask(t("Build a series"), fields, t("Build"), async () => {
    location.hash = `#/lab/series/${(await post(SERIES, request)).id}`;
  });
}

export async function seriesListView() {
  const columns = [
    [t("Name"), (series) => h("a", { href: `#/lab/series/${series.id}` }, series.name)],
    [term("kind"), (series) => term(series.kind)],
    [term("sample_size"), (series) => series.sample_size],
    [t("Date"), (series) => moment(series.created)],
  ];
  const empty = t("There is no series yet. Tick some records to build one.");
  const list = await pagedList(SERIES, {}, (items) => table(columns, items), empty);
  return card(
    null,
    list,
    h(
      "div",
      button(t("Build one from measured values"), () => newSeries([])),
    ),
  );
}

export async function seriesView(id) {
  const series = await get(`${SERIES}/${id}`);
  const published = h("div.stack");
  const report = (format) =>
    download("GET", `/v1/projects/report/series/${id}`, { query: { format } });
  const statistics = Object.entries(series.statistics);
  const column = (title, read) => [title, ([, row]) => figure(read(row)), "number"];
  const properties = [
    ...new Set(series.specimens.flatMap((specimen) => Object.keys(specimen.properties))),
  ];
  const name = ({ name, record }) =>
    record ? h("a", { href: `#/lab/records/${record}` }, name) : name;
  return [
    card(
      null,
      h(
        "div.row",
        h("h2", series.name),
        h("span.tag", term(series.kind)),
        h("span.grow"),
        reportButtons(report),
        button(t("Publish"), () => publish(id, published), "primary", { id: "publish" }),
      ),
      series.description && h("p", series.description),
      reservations(series),
      table(
        [
          ["", ([property]) => term(property)],
          ...["count", "mean", "standard_deviation", "cov"].map((key) =>
            column(term(key), (row) => row[key]),
          ),
          column("5 % · EN 14358", (row) => row.en14358?.lower),
          column("5 % · ASTM D2915", (row) => row.astm_d2915?.lower),
        ],
        statistics,
      ),
    ),
    published,
    card(
      term("specimens"),
      table(
        [
          [t("Name"), name],
          ...properties.map((key) => [
            term(key),
            (specimen) => figure(specimen.properties[key]),
            "number",
          ]),
        ],
        series.specimens,
      ),
    ),
  ];
}

function publish(id, box) {
  const request = {};
  const fields = form(requestOf(`${SERIES}/{id}/publish`).schema, request, { suggestions: hints });
  const about = h(
    "p.hint",
    t(
      "The series' design values go into your organization's catalogue, where a design can name them.",
    ),
  );
  ask(t("Publish"), [about, fields], t("Publish"), async () => {
    const entry = await post(`${SERIES}/${id}/publish`, request);
    forgetHints();
    const title = t("Published as “{id}”, revision {revision}", entry);
    fill(
      box,
      card(
        title,
        h("p", (entry.timber ?? entry.assembly).source),
        listing(
          entry.timber ?? entry.assembly,
          "id",
          "name",
          "revision",
          "source",
          "note",
          "own",
          "tests",
        ),
        reservations(entry),
        commonSteps(entry),
      ),
    );
  });
}
