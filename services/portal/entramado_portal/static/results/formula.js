// Typesets a step of a calculation in MathML: symbol = formula = numbers = result.
import { h, math } from "../core/dom.js";
import { figure, isQuantity } from "../core/figures.js";
import { clause } from "../core/words.js";

const TOKEN = /\d+\.?\d*(?:e[-+]?\d+)?|[\p{L}_][\p{L}\p{N}_'*⊥]*|\S/gu;
const FUNCTIONS = ["min", "max", "abs", "sin", "cos", "tan", "exp", "ln", "ceil", "π"];
const WHOLE = /^(EIΔ?|EA|GA|COV|FED|in|psi|deg|ash|rows|lost|[a-z]{5,})$/;

const row = (...parts) => math("mrow", parts);
const operator = (sign) => math("mo", sign);
const bracketed = (inner) => math("mrow.group", operator("("), inner, operator(")"));
const bare = (node) => (node.matches(".group") ? node.children[1] : node);

function symbol(name) {
  const marks = name.replace(/[^'*]/g, "").replaceAll("'", "′").replaceAll("*", "∗");
  const [, prefix, base, rest] = /^(Σ(?=\p{L})|[Δφ](?=[A-Z])|)([^_]*)_?(.*)$/u.exec(
    name.replace(/['*]/g, ""),
  );
  const whole = WHOLE.test(base);
  const below = [whole ? "" : base.slice(1), ...rest.split("_")].filter(Boolean).join(",");
  const letters = math("mi", prefix + (whole ? base : base.slice(0, 1)));
  return math(marks ? "msubsup" : "msub", letters, math("mtext", below), marks && operator(marks));
}

function amount(given) {
  const node = math(isQuantity(given) ? "mn.quantity" : "mn", figure(given).replace("-", "−"));
  return (given.value ?? given) < 0 ? bracketed(node) : node;
}

function parse(formula, leaf) {
  const tokens = formula.match(TOKEN);
  const take = (...wanted) => wanted.includes(tokens[0]) && tokens.shift();
  const chain = (next, signs, join) => () => {
    let node = next();
    for (let sign; (sign = take(...signs));) node = join(node, sign, next());
    return node;
  };
  const inline = (left, sign, right) => row(left, operator(sign.replace("-", "−")), right);
  const atom = () => {
    const token = tokens.shift() ?? "";
    if (token === "(") return [bracketed(sum()), take(")")][0];
    if (token === "√") return math("msqrt", bare(atom()));
    if (/^\d/.test(token)) return math("mn", token);
    return FUNCTIONS.includes(token)
      ? row(math("mtext", token), tokens[0] === "(" && atom())
      : leaf(token);
  };
  const power = () => {
    if (take("-", "−")) return row(operator("−"), power());
    const base = atom();
    if (!take("^")) return base;
    return math("msup", base.matches(".quantity") ? bracketed(base) : base, bare(power()));
  };
  const product = chain(power, ["·", "/"], (left, sign, right) =>
    sign === "/" ? math("mfrac", bare(left), bare(right)) : inline(left, sign, right),
  );
  const sum = chain(product, ["+", "-", "−", ","], inline);
  const tree = sum();
  return tokens.length ? math("mtext", formula) : tree;
}

export function stepView(step) {
  const putIn = (name) => (name in step.inputs ? amount(step.inputs[name]) : symbol(name));
  const sides = [
    symbol(step.symbol),
    ...(step.formula ? [parse(step.formula, symbol), parse(step.formula, putIn)] : []),
    bare(amount(step.result)),
  ].filter((side, index, all) => side.textContent !== all[index - 1]?.textContent);
  const typeset = (side, index) =>
    math("math", { displaystyle: "true" }, index > 0 && operator("="), side);
  return h(
    "div.step",
    h("p", step.title, h("cite", clause(step.clause))),
    h("div.scroll", sides.map(typeset)),
  );
}
