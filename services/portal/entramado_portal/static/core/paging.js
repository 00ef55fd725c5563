// A list that the API gives a page at a time.
import { get } from "./api.js";
import { fill, h } from "./dom.js";
import { actionButton } from "./messages.js";
import { t } from "./words.js";

/** Resolves to an element that shows `draw(items)`, with a button while there are more. */
export async function pagedList(path, query, draw, empty, signal) {
  const [box, items] = [h("div.stack"), []];
  const load = async (cursor) => {
    const page = await get(path, { limit: 50, ...query, cursor }, { signal });
    items.push(...page.items);
    const more =
      page.next_cursor &&
      h(
        "div",
        actionButton(t("Show more"), () => load(page.next_cursor)),
      );
    return fill(box, items.length ? draw(items) : h("p.hint", empty), more);
  };
  return load();
}
