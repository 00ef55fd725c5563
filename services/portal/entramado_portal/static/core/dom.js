// Builds elements. Strings only ever become text nodes, so users' words stay text.

const builder =
  (namespace) =>
  (name, ...rest) => {
    const [tag, ...classes] = name.split(".");
    const element = document.createElementNS(`http://www.w3.org/${namespace}`, tag);
    const attributes = rest[0]?.constructor === Object ? rest.shift() : {};
    element.classList.add(...classes.filter(Boolean));
    for (const [key, value] of Object.entries(attributes)) {
      if (key.startsWith("on")) element.addEventListener(key.slice(2), value);
      else if (value !== false && value != null) element.setAttribute(key, value);
    }
    element.append(...present(rest));
    return element;
  };

const present = (children) => children.flat(Infinity).filter((child) => child || child === 0);

/** `h("a.brand", { href }, "text")`; the attributes may be left out. */
export const h = builder("1999/xhtml");
export const svg = builder("2000/svg");
export const math = builder("1998/Math/MathML");

/** Replace what an element holds. The keyboard stays on the control of the same id, if any. */
export function fill(element, ...children) {
  const focused = element.contains(document.activeElement) && document.activeElement.id;
  element.replaceChildren(...present(children));
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
  return element;
}

let count = 0;
export const uniqueId = () => `e${++count}`;

export const button = (label, onclick, style = "", attributes = {}) =>
  h(`button.${style}`, { type: "button", onclick, ...attributes }, label);

/** `options` are labels by value, or a list of such pairs. */
export function select(attributes, options, chosen, choose) {
  const pairs = Array.isArray(options) ? options : Object.entries(options);
  return h(
    "select",
    { ...attributes, onchange: (event) => choose(event.target.value) },
    pairs.map(([value, label]) =>
      h("option", { value, selected: `${value}` === `${chosen}` }, label),
    ),
  );
}

export const card = (title, ...content) => h("section.card", title && h("h2", title), content);

/** A section that is closed, and whose content is not built, until it is asked for. */
export function folded(summary, build, open = false) {
  const body = h("div.body", open && build());
  const ontoggle = () => body.hasChildNodes() || fill(body, build());
  return h("details", { open, ontoggle }, h("summary", summary), body);
}

/** A row of buttons of which one is pressed. */
export function switcher(name, options, chosen, choose, style = "tabs") {
  const pairs = Array.isArray(options) ? options : Object.entries(options);
  return h(
    `div.${style}`,
    { role: "group" },
    pairs.map(([key, label]) =>
      button(label, () => choose(key), "", {
        id: `${name}-${key}`,
        "aria-pressed": `${key === chosen}`,
      }),
    ),
  );
}

/** `columns` are [heading, cell of a row, class]. One that is empty all the way down is left out. */
export function table(columns, rows) {
  const filled = columns
    .map(([heading, cell, style = ""]) => ({ heading, style, cells: rows.map(cell) }))
    .filter(({ cells }) => present(cells).length);
  const line = (_, row) =>
    h(
      "tr",
      filled.map(({ style, cells }) => h(`td.${style}`, cells[row])),
    );
  const head = h(
    "tr",
    filled.map(({ heading, style }) => h(`th.${style}`, { scope: "col" }, heading)),
  );
  return h("div.scroll", h("table", h("thead", head), h("tbody", rows.map(line))));
}

export const facts = (pairs) =>
  h(
    "dl.facts",
    pairs.map(([name, value]) => h("div", h("dt", name), h("dd", value))),
  );

/** Open a modal dialog. `build` is given the function that closes it. */
export function dialog(title, build) {
  const id = uniqueId();
  const box = h("dialog", { "aria-labelledby": id, onclose: () => box.remove() });
  document.body.append(
    fill(
      box,
      h("h2", { id }, title),
      build(() => box.close()),
    ),
  );
  box.showModal();
  return box;
}
