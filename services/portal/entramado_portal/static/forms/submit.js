// A form that is sent with a button, and keeps what was typed when it is refused.
import { button, dialog, fill, h } from "../core/dom.js";
import { actionButton, problemBox } from "../core/messages.js";
import { t } from "../core/words.js";
import { showErrors } from "./form.js";

/** `fields` and a button that calls `send`; `others` are more buttons beside it. */
export function submitting(fields, label, send, ...others) {
  const complaint = h("div.stack");
  const submit = async () => {
    try {
      showErrors(box);
      fill(complaint);
      await send();
    } catch (error) {
      showErrors(box, error.errors);
      fill(complaint, problemBox(error));
    }
  };
  const go = actionButton(label, submit, "primary");
  const onkeydown = ({ key, target }) => key === "Enter" && target.matches("input") && go.click();
  const box = h("div.stack", { onkeydown }, fields, complaint, h("div.row", go, others));
  return box;
}

/** The same in a dialog, which closes once `send` has succeeded. */
export const ask = (title, fields, label, send) =>
  dialog(title, (close) =>
    submitting(fields, label, () => send().then(close), button(t("Cancel"), close)),
  );
