// Sentences and terms in the user's language.
import { settings } from "./settings.js";

let spanish = new Map();
let glossary = { en: {}, es: {} };

export async function loadWords() {
  const read = async (name) => (await fetch(`/console/${name}.json`)).json();
  const [sentences, terms] = await Promise.all([read("es"), read("terms")]);
  [spanish, glossary] = [new Map(Object.entries(sentences)), terms];
}

/** Translate a literal sentence and fill its `{slots}`. */
export function t(sentence, slots = {}) {
  const template = (settings.lang === "es" && spanish.get(sentence)) || sentence;
  return template.replace(/\{(\w+)\}/g, (slot, name) => slots[name] ?? slot);
}

/** The name of a field or of a value, perhaps `within` a field. A symbol or an id stands as it is. */
export function term(key, within) {
  const terms = glossary[settings.lang];
  return terms[`${within}.${key}`] ?? (Object.hasOwn(terms, key) ? terms[key] : `${key}`);
}

/** A reference to a standard, with its few common words translated. */
export const clause = (reference) =>
  reference.replace(/[A-Za-z]+/g, (word) => glossary[settings.lang][`clause.${word}`] ?? word);

export const moment = (iso) =>
  iso && new Date(iso).toLocaleString(settings.lang, { dateStyle: "medium", timeStyle: "short" });
