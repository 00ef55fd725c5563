// Numbers and quantities, for reading.

/** Four significant digits, as in the reports. */
export function number(value) {
  const size = Math.abs(value);
  if (size < 1e-9) return "0";
  if (size < 1e-4 || size >= 1e9) return value.toExponential(3);
  return size >= 1000 ? value.toFixed(0) : `${Number(value.toPrecision(4))}`;
}

const SIGNS = { 2: "²", 3: "³", 4: "⁴", "*": "·", deg: "°" };
export const unitName = (unit) => unit.replace(/[234*]|deg/g, (found) => SIGNS[found]);

export const isQuantity = (given) => typeof given?.unit === "string" && "value" in given;

export function figure(given) {
  if (given == null) return "";
  if (Array.isArray(given)) return given.map(figure).join(", ");
  if (isQuantity(given)) return `${figure(given.value)}\u00a0${unitName(given.unit)}`;
  return typeof given === "number" ? number(given) : `${given}`;
}

export function sectionName(section) {
  if (!section) return "";
  const sizes = `${figure(section.b.value)}\u00a0×\u00a0${figure(section.d)}`;
  return section.plies > 1 ? `${section.plies}\u00a0×\u00a0(${sizes})` : sizes;
}

const MILLIMETRES = { mm: 1, cm: 10, m: 1000, in: 25.4, '"': 25.4, ft: 304.8, "'": 304.8 };
const TERM = /(?:(\d*[.,]?\d+)(?![\d/]))?[\s-]*(?:(\d+)\/(\d+))?\s*(mm|cm|m|in|ft|"|')/gi;

/** A typed length as a number of `unit`, for drawing only: the server is the judge of input. */
export function lengthIn(given, unit) {
  const typed = isQuantity(given) ? `${given.value} ${given.unit}` : `${given ?? ""}`;
  let total = 0;
  for (const [, whole = "0", top = 0, bottom = 1, name] of typed.matchAll(TERM)) {
    total += (Number(whole.replace(",", ".")) + top / bottom) * MILLIMETRES[name.toLowerCase()];
  }
  return total / MILLIMETRES[unit] || 0;
}

export const tidy = (value) => Number(value.toFixed(4));
