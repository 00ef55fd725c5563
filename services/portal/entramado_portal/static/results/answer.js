// The common form in which every calculation answers.
import { facts, folded, h } from "../core/dom.js";
import { figure } from "../core/figures.js";
import { later } from "../core/messages.js";
import { clause, t } from "../core/words.js";
import { stepView } from "./formula.js";
import { meter, outcome, worstFirst } from "./outcome.js";

const UNCONFIRMED = /unconfirmed|recalled|superseded|overridden/;

/** Each check opens to its figures and its formulas. `stepsOf(check)` may answer later. */
export const checkList = (checks, stepsOf) =>
  h(
    "div.checks",
    worstFirst(checks).map((check) => checkView(check, stepsOf)),
  );

function checkView(check, stepsOf) {
  const summary = [
    h("span.name", check.title, check.message && h("small", check.message)),
    meter(check),
    outcome(check),
  ];
  return folded(summary, () => {
    const steps = later(stepsOf(check), (found) => h("div", found.map(stepView)));
    const figures = [
      [t("Demand"), figure(check.demand)],
      [t("Capacity"), figure(check.capacity)],
      [t("Combination"), check.combination],
      [t("Clause"), clause(check.clause)],
    ];
    return [facts(figures.filter(([, value]) => value)), steps];
  });
}

/** The steps of a check: the answer's own, or else those of the one of `parts` that it came from. */
export function stepsTo(answer, check, parts = Object.values(answer ?? {}).flat()) {
  const own = (owner, { id }) => (owner?.steps ?? []).filter((step) => step.check === id);
  const same = (other) => other.clause === check.clause && other.utilization === check.utilization;
  const others = parts.flatMap((part) =>
    (part?.checks?.filter?.(same) ?? []).map((found) => own(part, found)),
  );
  return [own(answer, check), ...others].find((steps) => steps.length) ?? [];
}

/** The steps that lead to no one check. */
export function commonSteps(answer) {
  const steps = (answer.steps ?? []).filter(
    (step) => !answer.checks?.some(({ id }) => id === step.check),
  );
  return steps.length > 0 && folded(t("Steps of the calculation"), () => steps.map(stepView));
}

export function noteList(title, notes, { open = false, style = "" } = {}) {
  const distinct = [...new Set(notes)];
  const items = () =>
    h(
      "ul",
      distinct.map((note) => h("li", note)),
    );
  return (
    distinct.length > 0 &&
    h(`div.notes.${style}`, folded(`${title} (${distinct.length})`, items, open))
  );
}

/** Less those that only repeat what was not checked. */
export const ownWarnings = ({ warnings = [], not_checked = [] }) =>
  warnings.filter(
    ({ id, message }) =>
      UNCONFIRMED.test(id) || !not_checked.some(({ reason }) => reason === message),
  );

export function reservations(answer, open = true) {
  const { not_checked = [], assumptions = [] } = answer;
  const messages = (notices) => notices.map((notice) => notice.message ?? notice);
  const warnings = ownWarnings(answer);
  const doubts = warnings.filter((notice) => UNCONFIRMED.test(notice.id));
  const others = warnings.filter((notice) => !doubts.includes(notice));
  const reasons = not_checked.map((item) => item.reason);
  return [
    noteList(t("Confirm before signing"), messages(doubts), { open, style: "alert" }),
    noteList(t("Warnings"), messages(others), { open, style: "alert" }),
    noteList(t("What was not checked"), reasons, { open }),
    noteList(t("Assumptions"), messages(assumptions)),
  ];
}
