// Reads JSON as the server does: however it was saved, and never with a field given twice.
import { Problem } from "./api.js";
import { t } from "./words.js";

function decode(bytes) {
  const [first, second] = bytes;
  const wide =
    first === 0xff || second === 0 ? "utf-16le" : (first === 0xfe || first === 0) && "utf-16be";
  try {
    return new TextDecoder(wide || "utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/** `JSON.parse` would keep the last of two and say nothing. */
function refuseRepeats(text) {
  const open = [];
  for (const [token, quoted, isField] of text.matchAll(/("(?:[^"\\]|\\.)*")(\s*:)?|[{}]/g)) {
    if (token === "{") open.push(new Set());
    else if (token === "}") open.pop();
    else if (isField) {
      const name = JSON.parse(quoted);
      if (open.at(-1).has(name))
        throw new Problem(
          t("The field “{name}” is given twice in one object. Keep one.", { name }),
        );
      open.at(-1).add(name);
    }
  }
}

/** The object that `text` holds. `name` says where it came from. */
export function parseObject(text, name) {
  let content;
  try {
    content = JSON.parse(text);
  } catch (error) {
    throw new Problem(t("“{name}” is not valid JSON: {cause}", { name, cause: error.message }));
  }
  if (content?.constructor !== Object) throw new Problem(t("A model is one JSON object, in { }."));
  refuseRepeats(text);
  return content;
}

export const readObject = async (file) =>
  parseObject(decode(new Uint8Array(await file.arrayBuffer())).replace(/\x1a+$/, ""), file.name);
