// The lab: records on one tab, series on the other.
import { h } from "../core/dom.js";
import { t } from "../core/words.js";
import { prepareForms } from "../forms/hints.js";
import { recordView } from "./record.js";
import { recordsView } from "./records.js";
import { seriesListView, seriesView } from "./series.js";

export async function labPage({ path: [part = "records", id] }) {
  await prepareForms();
  const tab = (name, title) =>
    h("a", { href: `#/lab/${name}`, "aria-current": part === name && "page" }, title);
  const [all, one] = part === "series" ? [seriesListView, seriesView] : [recordsView, recordView];
  return h(
    "div.stack",
    h("h1", t("Lab")),
    h("nav.tabs", tab("records", t("Records")), tab("series", t("Test series"))),
    await (id ? one(encodeURIComponent(id)) : all()),
  );
}
