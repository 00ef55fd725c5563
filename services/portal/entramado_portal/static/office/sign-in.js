// Asks for a key over the page, so that the work on it stays.
import { get } from "../core/api.js";
import { h } from "../core/dom.js";
import { forgetDrafts, session } from "../core/settings.js";
import { t } from "../core/words.js";
import { ask } from "../forms/submit.js";

let asking;

export async function identify() {
  session.caller = await get("/v1/me");
}

/** Resolves to whether a key was accepted. `reason` is why the last one no longer serves. */
export function signIn(reason) {
  asking ??= new Promise((resolve) => {
    let accepted = false;
    const input = h("input", { id: "key", type: "password", autocomplete: "current-password" });
    const fields = [
      reason && h("p.problem", { role: "alert" }, reason),
      h(
        "p.hint",
        t("This server asks for a key. Your organization's administrator can issue one."),
      ),
      h("div.field", h("label", { for: "key" }, t("Key")), input),
    ];
    const box = ask(t("Sign in"), fields, t("Sign in"), async () => {
      const key = input.value.replace(/[^!-~]/g, "") || "none";
      session.caller = await get("/v1/me", {}, { key });
      [session.key, accepted] = [key, true];
    });
    box.addEventListener("close", () => {
      asking = undefined;
      resolve(accepted);
    });
  });
  return asking;
}

/** The next person at this browser must find neither the key nor the drafts. */
export function signOut() {
  session.key = null;
  forgetDrafts();
  location.reload();
}
