// A request as a command and as a program. Neither ever holds the user's key.
import { address } from "../core/api.js";
import { fill, h, switcher } from "../core/dom.js";
import { actionButton, notify } from "../core/messages.js";
import { session } from "../core/settings.js";
import { t } from "../core/words.js";

const url = (path) => location.origin + address(path);

function curl(path, body) {
  const key = session.caller?.auth ? `  -H "Authorization: Bearer $ENTRAMADO_KEY" \\\n` : "";
  const quoted = JSON.stringify(body, null, 2).replaceAll("'", "'\\''");
  return `curl '${url(path)}' \\\n${key}  -H 'Content-Type: application/json' \\\n  -d '${quoted}'`;
}

function python(path, body) {
  const words = { true: "True", false: "False", null: "None" };
  const literal = JSON.stringify(body, null, 4).replace(
    /"(?:[^"\\]|\\.)*"|true|false|null/g,
    (found) => words[found] ?? found,
  );
  const keyed = session.caller?.auth;
  return [
    `${keyed ? "import os\n\n" : ""}import httpx\n`,
    `request = ${literal}`,
    "answer = httpx.post(",
    `    "${url(path)}",`,
    "    json=request,",
    ...(keyed ? ['    headers={"Authorization": "Bearer " + os.environ["ENTRAMADO_KEY"]},'] : []),
    "    timeout=60,",
    ")",
    "print(answer.json())",
  ].join("\n");
}

const WRITERS = { curl, python };
let chosen = "curl";

export function drawSnippet(box, path, body) {
  const text = WRITERS[chosen](path, body);
  const choose = (name) => {
    chosen = name;
    drawSnippet(box, path, body);
  };
  const copy = () => navigator.clipboard.writeText(text).then(() => notify(t("Copied.")));
  const tools = [
    switcher("snippet", { curl: "curl", python: "Python" }, chosen, choose, "segments"),
    h("span.grow"),
  ];
  return fill(
    box,
    h("div.row", tools, navigator.clipboard && actionButton(t("Copy"), copy)),
    h("pre", { tabindex: 0 }, text),
  );
}
