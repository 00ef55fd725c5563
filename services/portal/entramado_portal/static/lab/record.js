// One record: its loops, its envelope, and the model fitted to it.
import { get } from "../core/api.js";
import { card, fill, folded, h, table } from "../core/dom.js";
import { figure } from "../core/figures.js";
import { download } from "../core/files.js";
import { actionButton } from "../core/messages.js";
import { t, term } from "../core/words.js";
import { runAsJob } from "../office/jobs.js";
import { reservations } from "../results/answer.js";
import { axisName, chart } from "../results/chart.js";
import { listing } from "../results/listing.js";

const SIGNS = { positive: 1, negative: -1 };

export async function recordView(id) {
  const path = `/v1/lab/records/${id}`;
  const [record, loops] = await Promise.all([get(path), get(`${path}/curves`)]);
  const [plot, fitted] = [h("div", loopsChart(record, loops)), h("div.stack")];
  const fit = async () => {
    const bar = h("progress", { "aria-label": t("Progress") });
    fill(fitted, bar);
    const model = await runAsJob(
      `${path}/fit`,
      undefined,
      (share) => share > 0 && (bar.value = share),
    ).finally(() => bar.remove());
    fill(plot, loopsChart(record, loops, model));
    fill(
      fitted,
      h("h3", t("Fitted model")),
      listing(model, "points", "opensees", "envelope"),
      model.opensees && h("pre", model.opensees),
      reservations(model),
    );
  };
  const actions = [
    record.settings.synthetic && h("span.tag.doubt", t("Synthetic: no test made it")),
    h("span.grow"),
    actionButton(t("Download the plot"), () => download("GET", `${path}/plot`)),
    actionButton(t("Fit a model"), fit, "primary", { id: "fit" }),
  ];
  const { summary, standards, yield_points, cycles, detected } = record;
  const more = Object.entries({ summary, standards, yield_points, cycles, detected }).filter(
    ([, part]) => Object.keys(part ?? {}).length,
  );
  return [
    h(
      "div.split",
      card(null, h("div.row", h("h2", record.name), actions), plot, fitted),
      card(t("Properties"), listing(record.properties), reservations(record, false)),
    ),
    card(
      record.eeep && t("Equal-energy curve (ASTM E2126)"),
      record.eeep && bySide(record.eeep),
      more.map(([name, part]) =>
        folded(term(name), () => listing(Array.isArray(part) ? { [name]: part } : part)),
      ),
    ),
  ];
}

function bySide(sides) {
  const found = Object.entries(sides).filter(([, values]) => values);
  const names = Object.keys(found[0]?.[1] ?? {}).filter(
    (name) => typeof found[0][1][name] !== "boolean",
  );
  return table(
    [
      ["", (name) => term(name)],
      ...found.map(([side, values]) => [term(side), (name) => figure(values[name]), "number"]),
    ],
    names,
  );
}

function loopsChart(record, { points, envelopes }, model) {
  const line = ({ displacement, force }, sign = 1) => ({
    x: displacement.value.map((d) => sign * d),
    y: force.value.map((f) => sign * f),
  });
  const plateau = ({ yield_displacement, ultimate_displacement, yield_force: { value } }) => ({
    displacement: { value: [0, yield_displacement.value, ultimate_displacement.value] },
    force: { value: [0, value, value] },
  });
  const sides = (of, shape, name, style) =>
    Object.keys(SIGNS)
      .filter((side) => of?.[side])
      .map((side, index) => ({
        ...line(shape(of[side]), SIGNS[side]),
        name: !index && name,
        style,
      }));
  return chart({
    xTitle: axisName(term("displacement"), points.displacement),
    yTitle: axisName(term("force"), points.force),
    height: 420,
    series: [
      { ...line(points), name: t("Test"), style: "faint" },
      ...(model ? [{ ...line(model.points), name: t("Fitted model"), style: "dotted" }] : []),
      ...sides(envelopes?.first, (envelope) => envelope, t("Envelope"), "main"),
      ...sides(record.eeep, plateau, t("Equal-energy curve"), "dashed"),
    ],
  });
}
