// Files in and out.
import { send } from "./api.js";
import { button, h } from "./dom.js";
import { actionButton, attempt } from "./messages.js";

export function save(blob, name) {
  const href = URL.createObjectURL(blob);
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Save an answer under the name that the server gives it. */
export async function download(method, path, options) {
  const response = await send(method, path, options);
  const header = response.headers.get("content-disposition") ?? "";
  const encoded = /filename\*=utf-8''([^;]+)/i.exec(header);
  const name = encoded ? decodeURIComponent(encoded[1]) : /filename="([^"]+)"/.exec(header)?.[1];
  save(await response.blob(), name ?? "entramado.json");
}

export function fileButton(label, accept, take, style = "") {
  const onchange = () => {
    const [file] = input.files;
    input.value = "";
    if (file) attempt(() => take(file));
  };
  const input = h("input", { type: "file", accept, hidden: true, onchange });
  return h(
    "span",
    button(label, () => input.click(), style),
    input,
  );
}

export function acceptDrops(element, take) {
  element.addEventListener("dragover", () => element.classList.add("dropping"));
  element.addEventListener("dragleave", () => element.classList.remove("dropping"));
  element.addEventListener("drop", ({ dataTransfer: { files } }) => {
    element.classList.remove("dropping");
    if (files.length) attempt(() => take(files[0]));
  });
  return element;
}

export async function example(name) {
  return new File(
    [await (await send("GET", `/console/examples/${name}`)).blob()],
    name.split("/").pop(),
  );
}

/** A button for each format of a report. `fetchAs(format)` downloads it. */
export const reportButtons = (fetchAs, style = "") =>
  Object.entries({ pdf: "PDF", html: "HTML", xlsx: "Excel" }).map(([format, name]) =>
    actionButton(name, () => fetchAs(format), style),
  );
