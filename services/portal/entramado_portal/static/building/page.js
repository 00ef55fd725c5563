// The building page: the verdict, the plan with its inspector, and the panels under them.
import { button, card, fill, h, switcher } from "../core/dom.js";
import { acceptDrops } from "../core/files.js";
import { keysOf, placeName, problemBox } from "../core/messages.js";
import { t } from "../core/words.js";
import { showErrors } from "../forms/form.js";
import { prepareForms } from "../forms/hints.js";
import { ownWarnings } from "../results/answer.js";
import { governing, verdictBanner } from "../results/outcome.js";
import { fileBar, openFile, welcome } from "./files.js";
import { listenOn, zoom } from "./gestures.js";
import { importNotes } from "./importing.js";
import { drawInspector, showProperties } from "./inspector.js";
import { elementLink, panels } from "./panels.js";
import { camera, drawPlan, planCanvas, planLegend } from "./plan.js";
import {
  canRedo,
  canUndo,
  elementsOf,
  KINDS,
  partWith,
  redo,
  refresh,
  state,
  storeys,
  undo,
  view,
  watch,
} from "./state.js";

let framed;

export async function buildingPage({ signal }) {
  await prepareForms();
  const page = acceptDrops(h("div.stack"), openFile);
  let draw;
  const update = (change) => {
    if (signal.aborted) return;
    if (!state.model) return fill(page, welcome());
    if (draw) return draw(change);
    draw = workspace(page);
    draw("model");
  };
  watch(update);
  refresh();
  return page;
}

function workspace(page) {
  const [bar, status, notes, tools, tabs, panel] = [
    "row",
    "stack",
    "stack",
    "row",
    "stack",
    "stack",
  ].map((style) => h(`div.${style}`));
  const [canvas, inspector] = [planCanvas(), h("section.card.inspector")];
  listenOn(canvas);
  fill(
    page,
    bar,
    status,
    notes,
    h("div.split", card(null, tools, canvas, planLegend()), inspector),
    card(null, tabs, panel),
  );
  let shown, noted;
  return (change) => {
    if (framed !== state.opened) camera.fit();
    framed = state.opened;
    const [, content, holdsTyping] = panels()[state.panel];
    const titles = Object.entries(panels()).map(([name, [title]]) => [name, title]);
    const wanted =
      state.panel === "history"
        ? `${state.project?.id} ${state.project?.revision} ${state.lastRun}`
        : state.panel;
    page.ariaBusy = `${state.busy}`;
    fill(bar, fileBar());
    fill(status, standing());
    if (noted !== state.opened) fill(notes, importNotes());
    noted = state.opened;
    fill(tools, toolbar(canvas));
    drawPlan(canvas);
    drawInspector(inspector, change);
    fill(
      tabs,
      switcher("panel", titles, state.panel, (name) => view({ panel: name })),
    );
    const typedElsewhere =
      change === "typing" && !panel.contains(document.activeElement) && state.panel === "json";
    if (shown !== wanted || typedElsewhere || change === (holdsTyping ? "model" : "design"))
      fill(panel, content());
    shown = wanted;
    showErrors(
      panel,
      state.error?.errors.filter(({ pointer }) => !pointer.startsWith("/storeys")),
    );
  };
}

function standing() {
  if (state.busy) return h("div.verdict.none", { role: "status" }, h("strong", t("Designing…")));
  if (state.error)
    return [
      problemBox(state.error, faultLink),
      state.error.status !== 422 && h("div", button(t("Try again"), refresh)),
    ];
  const { design } = state;
  const check = governing(design) ?? {};
  const { storey, element } = check;
  const place = [
    storey && t("Storey {id}", { id: storey }),
    partWith(check)?.title,
    element && elementLink(storey, element),
  ];
  const banner = verdictBanner(
    design,
    place.map((name) => name && [" · ", name]),
  );
  const showReservations = () => {
    view({ panel: "results" });
    document.getElementById("panel-results").scrollIntoView();
  };
  const counts = { warnings: ownWarnings(design).length, omissions: design.not_checked.length };
  const reminder = button(
    t("{warnings} warnings · {omissions} not checked", counts),
    showReservations,
    "link",
  );
  if (counts.warnings || counts.omissions) banner.children[2].after(reminder);
  return banner;
}

/** A link to the form that holds the field at fault. */
function faultLink(pointer) {
  const [top, level, kind, index, ...rest] = keysOf(pointer);
  const owner = top === "storeys" && storeys()[level];
  const element = KINDS.includes(kind) && elementsOf(owner, kind)[index];
  const named = (part) => typeof part?.id === "string";
  if (!named(owner) || (KINDS.includes(kind) && !named(element))) {
    return button(
      placeName(pointer),
      () => view({ panel: top === "storeys" ? "json" : "site" }),
      "link",
    );
  }
  const show = () => {
    showProperties();
    view({ level: Number(level), selected: element ? { kind, index: Number(index) } : null });
  };
  const names = [
    t("Storey {id}", { id: owner.id }),
    element?.id,
    placeName(["", ...(element ? rest : [kind ?? ""])].join("/")),
  ];
  return button(names.filter(Boolean).join(" › "), show, "link");
}

function toolbar(canvas) {
  const levels = storeys().map((storey, level) => [level, t("Storey {id}", { id: storey?.id })]);
  const tools = {
    select: t("Select"),
    walls: t("Wall"),
    openings: t("Opening"),
    decks: t("Deck"),
    beams: t("Beam"),
    posts: t("Post"),
  };
  const icon = (id, sign, title, action, disabled) =>
    button(sign, action, "quiet", { id, title, "aria-label": title, disabled });
  const fit = () => {
    camera.fit();
    drawPlan(canvas);
  };
  return [
    switcher("storey", levels, state.level, (level) => view({ level, selected: null }), "segments"),
    switcher("tool", tools, state.tool, (tool) => view({ tool }), "segments"),
    h("span.grow"),
    h(
      "div",
      icon("undo", "↶", t("Undo"), undo, !canUndo()),
      icon("redo", "↷", t("Redo"), redo, !canRedo()),
      icon("zoom-out", "−", t("Zoom out"), () => zoom(canvas, 0.8)),
      icon("zoom-in", "+", t("Zoom in"), () => zoom(canvas, 1.25)),
      icon("fit", t("Fit"), t("Fit the plan in the window"), fit),
    ),
  ];
}
