// A verdict and its utilization. The colour never shows without the figure or the word.
import { h } from "../core/dom.js";
import { t } from "../core/words.js";

export function band(result) {
  if (result?.verdict !== "pass") return result?.verdict ? "over" : "none";
  return result.utilization <= 0.5 ? "low" : result.utilization <= 0.9 ? "mid" : "high";
}

/** Two decimals, which never make a failure read as 1.00. */
export function ratio(result) {
  if (result?.utilization == null) return "";
  return Math.max(result.utilization, result.verdict === "fail" ? 1.01 : 0).toFixed(2);
}

export const verdictName = (verdict) =>
  ({ pass: t("Passes"), fail: t("Fails"), not_permitted: t("Not permitted") })[verdict] ??
  t("Not checked");

export const sign = (result) => ({ over: "✕", none: "–" })[band(result)] ?? "✓";

export const outcome = (result) =>
  h(
    `span.outcome.${band(result)}`,
    h("b", ratio(result)),
    ` ${sign(result)}\u00a0${verdictName(result?.verdict)}`,
  );

export function meter(result) {
  if (result.utilization == null) return h("span");
  const bar = h("i");
  bar.style.width = `${Math.min(result.utilization, 1) * 100}%`;
  return h(`span.meter.${band(result)}`, bar);
}

const SEVERITY = { pass: 1, fail: 2, not_permitted: 3 };

export const worstFirst = (results) =>
  results.toSorted(
    (a, b) =>
      (SEVERITY[b.verdict] ?? 0) - (SEVERITY[a.verdict] ?? 0) ||
      (b.utilization ?? -1) - (a.utilization ?? -1),
  );

export const governing = (answer) => answer.checks?.find((check) => check.id === answer.governing);

export function verdictBanner(answer, ...more) {
  const check = governing(answer);
  return h(
    `div.verdict.${answer.verdict === "pass" ? "mid" : band(answer)}`,
    { role: "status" },
    h("strong", `${sign(answer)} ${verdictName(answer.verdict)}`),
    h("b", { title: t("Utilization") }, ratio(answer)),
    h("span", check && t("Governs: {check}", { check: check.title }), more),
    check?.message && h("p", check.message),
  );
}
