// A calculator: the form of one route on the left, and its answer on the right as the user types.
import { abandoned, latest, post } from "../core/api.js";
import { button, card, fill, folded, h } from "../core/dom.js";
import { download, reportButtons } from "../core/files.js";
import { problemBox } from "../core/messages.js";
import { recall, remember } from "../core/settings.js";
import { t } from "../core/words.js";
import { form, showErrors } from "../forms/form.js";
import { hints, prepareForms } from "../forms/hints.js";
import { requestOf } from "../forms/schema.js";
import { checkList, commonSteps, reservations, stepsTo } from "../results/answer.js";
import { listing } from "../results/listing.js";
import { verdictBanner } from "../results/outcome.js";
import { calculators } from "./catalogue.js";
import { drawSnippet } from "./snippets.js";

const TYPING_PAUSE = 350;
const drafts = recall("calculators", {});

export async function calculatorsPage({ path: [wanted] }) {
  await prepareForms();
  const all = calculators();
  const name = Object.hasOwn(all, wanted) ? wanted : "member";
  const tab = ([key, { title }]) =>
    h("a", { href: `#/calculators/${key}`, "aria-current": key === name && "page" }, title);
  return h(
    "div.stack",
    h("h1", t("Calculators")),
    h("nav.tabs", Object.entries(all).map(tab)),
    calculator(name, all[name]),
  );
}

function calculator(name, about) {
  const [fields, result, snippet] = [h("div"), h("div.stack", { id: "answer" }), h("div.stack")];
  let timer;
  const calculate = latest(async (signal) => {
    const request = structuredClone(drafts[name]);
    try {
      const answer = await post(about.path, request, { trace: true }, { signal });
      showErrors(fields);
      fill(result, answerView(about, request, answer));
    } catch (error) {
      if (abandoned(error)) return;
      showErrors(fields, error.errors);
      fill(
        result,
        problemBox(error),
        error.status !== 422 && h("div", button(t("Try again"), changed)),
      );
    }
    result.classList.remove("stale");
  });
  const changed = () => {
    remember("calculators", drafts);
    drawSnippet(snippet, about.path, drafts[name]);
    result.classList.add("stale");
    clearTimeout(timer);
    timer = setTimeout(calculate, result.hasChildNodes() ? TYPING_PAUSE : 0);
  };
  const start = (draft) => {
    const { schema, example } = requestOf(about.path);
    drafts[name] = draft ?? { ...example, ...about.start };
    fill(fields, form(schema, drafts[name], { changed, suggestions: hints }));
    changed();
  };
  start(drafts[name]);
  return h(
    "div.split.input-first",
    card(
      null,
      h(
        "div.row",
        h("h2.grow", about.title),
        button(t("Back to the example"), () => start(), "quiet"),
      ),
      fields,
    ),
    h(
      "div.stack",
      result,
      card(
        null,
        folded(t("This request as curl or Python"), () => snippet),
      ),
    ),
  );
}

function answerView({ path, title, diagram, shown = [] }, request, answer) {
  const body = { calculation: path.replace("/v1/", ""), name: title, request };
  const report = (format) =>
    download("POST", "/v1/projects/report/calculation", { body, query: { format } });
  const picture = diagram?.(request, answer);
  return [
    answer.checks?.length > 0 && verdictBanner(answer),
    picture && card(null, picture),
    card(
      null,
      h(
        "div.row",
        h("h2.grow", t("Results")),
        h("span.hint", t("Calculation report")),
        reportButtons(report),
      ),
      answer.checks?.length > 0 && checkList(answer.checks, (check) => stepsTo(answer, check)),
      listing(answer, ...shown),
      commonSteps(answer),
      reservations(answer),
    ),
  ];
}
