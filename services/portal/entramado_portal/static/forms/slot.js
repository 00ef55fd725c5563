// A place in a document that a control reads and writes.

export class Slot {
  /** `form` holds the `document`, the `pointer` of its root, and the `changed` callback. */
  constructor(form, keys = []) {
    Object.assign(this, { form, keys });
  }

  at(key) {
    return new Slot(this.form, [...this.keys, key]);
  }

  get name() {
    return this.keys.findLast((key) => typeof key === "string");
  }

  get pointer() {
    const step = (key) => `/${`${key}`.replaceAll("~", "~0").replaceAll("/", "~1")}`;
    return this.form.pointer + this.keys.map(step).join("");
  }

  get value() {
    return this.keys.reduce((parent, key) => parent?.[key], this.form.document);
  }

  /** Writing makes the objects on the way; `undefined` takes a field out. */
  set value(value) {
    let parent = this.form.document;
    if (!this.keys.length) {
      for (const key of Object.keys(parent)) delete parent[key];
      Object.assign(parent, value);
    } else {
      this.keys.slice(0, -1).forEach((key, depth) => {
        const empty = typeof this.keys[depth + 1] === "number" ? [] : {};
        if (!Object.hasOwn(parent, key) || !(parent[key] instanceof Object)) parent[key] = empty;
        parent = parent[key];
      });
      if (value === undefined) delete parent[this.keys.at(-1)];
      else parent[this.keys.at(-1)] = value;
    }
    this.form.changed(this.pointer);
  }
}
