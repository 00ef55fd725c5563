// Tells the user what happened.
import { abandoned, Problem } from "./api.js";
import { button, fill, h } from "./dom.js";
import { t, term } from "./words.js";

export function notify(words, style = "done") {
  const close = button("×", () => message.remove(), "quiet", { "aria-label": t("Close") });
  const message = h(`div.message.${style}`, h("div", words), close);
  // A modal dialog covers the page and makes it inert, so what goes wrong in one is said in it.
  const front = style === "wrong" && [...document.querySelectorAll("dialog[open]")].at(-1);
  document.querySelector(".message")?.remove();
  (front || document.getElementById("messages")).append(message);
  if (style === "done") setTimeout(() => message.remove(), 5000);
}

/** Do what the user asked; if it goes wrong, say so and leave the page as it is. */
export async function attempt(action) {
  try {
    return await action();
  } catch (error) {
    if (!abandoned(error)) notify(problemBox(error), "wrong");
  }
}

/** A button that is busy, and cannot be pressed twice, while its action runs. */
export function actionButton(label, action, style = "", attributes = {}) {
  const press = async () => {
    if (control.ariaBusy === "true") return;
    control.ariaBusy = "true";
    await attempt(action);
    control.ariaBusy = "false";
  };
  const control = button(label, press, style, attributes);
  return control;
}

export const placeName = (pointer) =>
  keysOf(pointer)
    .map((key) => (/^\d+$/.test(key) ? Number(key) + 1 : term(key)))
    .join(" › ");

export const keysOf = (pointer) =>
  pointer
    .split("/")
    .slice(1)
    .map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~"));

/** `place` may turn an error's pointer into something more than its name: a link, say. */
export function problemBox(error, place = placeName) {
  if (abandoned(error)) return null;
  if (!(error instanceof Problem)) console.error(error);
  const faults = error.errors?.length ? error.errors : [{ pointer: "", detail: error.message }];
  const line = ({ pointer, detail }) => h("p", pointer && [h("b", place(pointer)), ": "], detail);
  return h("div.problem", { role: "alert" }, faults.map(line));
}

/** An element that shows what a promise gives, or why it gave nothing. */
export function later(promise, draw = (content) => content) {
  const box = h("div.stack", h("p.hint", t("Working…")));
  Promise.resolve(promise)
    .then(draw)
    .catch(problemBox)
    .then((content) => fill(box, content));
  return box;
}
