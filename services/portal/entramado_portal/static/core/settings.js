// What the browser keeps: the user's choices and drafts for good, and the key for this tab alone.

export function recall(name, otherwise) {
  try {
    return JSON.parse(localStorage.getItem(`entramado.${name}`)) ?? otherwise;
  } catch {
    return otherwise;
  }
}

export function remember(name, value) {
  try {
    localStorage.setItem(`entramado.${name}`, JSON.stringify(value));
  } catch {
    // Storage is full or switched off. The work is still on the screen.
  }
}

export function forgetDrafts() {
  for (const name of ["building", "calculators"]) localStorage.removeItem(`entramado.${name}`);
}

const chosen = {
  lang: navigator.language.startsWith("es") ? "es" : "en",
  units: "si",
  ...recall("settings"),
};

export const settings = new Proxy(chosen, {
  set(_, name, value) {
    chosen[name] = value;
    remember("settings", chosen);
    return true;
  },
});

export const session = {
  caller: null,
  get key() {
    return sessionStorage.getItem("entramado.key");
  },
  set key(key) {
    if (key) sessionStorage.setItem("entramado.key", key);
    else sessionStorage.removeItem("entramado.key");
  },
};
