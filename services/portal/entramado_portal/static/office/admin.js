// An organization's keys, and the record of who changed what.
import { post, send } from "../core/api.js";
import { button, card, dialog, fill, h, table } from "../core/dom.js";
import { pagedList } from "../core/paging.js";
import { session } from "../core/settings.js";
import { moment, t, term } from "../core/words.js";
import { form } from "../forms/form.js";
import { loadSchemas, only, requestOf } from "../forms/schema.js";
import { ask } from "../forms/submit.js";

export async function adminPage() {
  await loadSchemas();
  const [keys, audit] = [h("div"), h("div")];
  const load = async () => {
    fill(
      keys,
      await pagedList(
        "/v1/keys",
        {},
        (items) => keysTable(items, load),
        t("No key has been issued."),
      ),
    );
    fill(audit, await pagedList("/v1/audit", {}, auditTable, t("Nothing has been changed yet.")));
  };
  await load();
  const unlocked =
    !session.caller.auth &&
    h("p.hint", t("This server asks for no key. Keys take effect when it is started with --auth."));
  return h(
    "div.stack",
    h("div.row", h("h1", t("Administration")), h("span.tag", session.caller.organization)),
    card(
      null,
      h(
        "div.row",
        h("h2.grow", t("Keys")),
        button(t("New key"), () => issue(load), "primary", { id: "new-key" }),
      ),
      unlocked,
      keys,
    ),
    card(t("Audit log"), audit),
  );
}

function issue(reload) {
  const request = { name: "", role: "engineer", expires_in_days: 365 };
  const schema = only(requestOf("/v1/keys").schema, ...Object.keys(request));
  ask(t("New key"), form(schema, request), t("Issue"), async () => {
    const { key } = await post("/v1/keys", request);
    dialog(t("New key"), (close) => [
      h("p", t("Copy it now: it is not shown again.")),
      h("pre", key),
      h("div", button(t("Close"), close)),
    ]);
    await reload();
  });
}

function keysTable(keys, reload) {
  const revoke = (key) => () =>
    ask(
      t("Revoke “{name}”?", { name: key.name }),
      h("p", t("Whatever uses it stops working at once.")),
      t("Revoke"),
      () => send("DELETE", `/v1/keys/${key.id}`).then(reload),
    );
  return table(
    [
      [t("Name"), (key) => key.name],
      [term("role"), (key) => term(key.role)],
      [t("Issued"), (key) => moment(key.created_at)],
      [t("Expires"), (key) => moment(key.expires_at)],
      [
        "",
        (key) =>
          key.revoked_at ? h("span.tag", t("Revoked")) : button(t("Revoke"), revoke(key), "link"),
      ],
    ],
    keys,
  );
}

const auditTable = (events) =>
  table(
    [
      [t("Date"), (event) => moment(event.at)],
      [t("Who"), (event) => event.name],
      [t("Action"), (event) => h("code", event.action)],
      [t("On"), (event) => event.target],
      [
        t("Details"),
        (event) =>
          Object.entries(event.details)
            .map(([key, value]) => `${term(key)}: ${value}`)
            .join(" · "),
      ],
    ],
    events,
  );
