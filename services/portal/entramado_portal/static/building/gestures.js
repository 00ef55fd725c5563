// What the pointer and the keyboard do on the plan.
import { lengthIn } from "../core/figures.js";
import { add, addOpening, grid, planPoints, removeSelected, shift, slide, unit } from "./edits.js";
import { along, distance, minus, pointsOf, snap } from "./geometry.js";
import { camera, drawPlan } from "./plan.js";
import { edited, redo, selectedElement, state, storey, storeys, undo, view } from "./state.js";

const [LEAST_DRAG, SNAP_REACH] = [5, 7]; // In the picture's own pixels.
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

export function zoom(canvas, factor, around = camera.middle) {
  camera.scale *= factor;
  camera.middle = around.map((fixed, axis) => fixed + (camera.middle[axis] - fixed) / factor);
  drawPlan(canvas);
}

export function listenOn(canvas) {
  const onScreen = (event) => {
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(
      canvas.getScreenCTM().inverse(),
    );
    return [x, y];
  };
  let drag;
  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0 || !event.isPrimary || !storey()) return;
    canvas.setPointerCapture(event.pointerId);
    drag = { from: onScreen(event), ...begin(event.target, camera.toPlan(onScreen(event))) };
  });
  canvas.addEventListener("pointermove", (event) => {
    if (!drag || !event.isPrimary) return;
    drag.moved ||= distance(drag.from, onScreen(event)) > LEAST_DRAG;
    if (drag.moved) drawPlan(canvas, drag.move?.(camera.toPlan(onScreen(event))));
  });
  for (const name of ["pointerup", "pointercancel"]) {
    canvas.addEventListener(name, () => {
      drag?.finish(drag.moved);
      drag = undefined;
      drawPlan(canvas);
      if (state.selected)
        document
          .getElementById(`${state.selected.kind}-${state.selected.index}`)
          ?.focus({ preventScroll: true });
    });
  }
  const wheel = (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoom(canvas, event.deltaY < 0 ? 1.15 : 1 / 1.15, camera.toPlan(onScreen(event)));
  };
  canvas.addEventListener("wheel", wheel, { passive: false });
  canvas.addEventListener("keydown", press);
}

function selectionAt(target) {
  const { kind, index } = target.closest("[data-kind]")?.dataset ?? {};
  return kind ? { kind, index: Number(index) } : null;
}

function snapper(moving = []) {
  const near = [storey(), storeys()[state.level - 1]];
  const others = planPoints(near).filter((point) => !moving.includes(point));
  return (point) => snap(point, { others, reach: SNAP_REACH / camera.scale, grid: grid() });
}

/** A drag: `move(point)` may return an outline to preview, and `finish(moved)` ends it. */
function begin(target, from) {
  const [selected, { corner, opening }] = [selectionAt(target), target.dataset];
  if (!["select", "openings"].includes(state.tool)) return drawing(state.tool, from);
  if (corner !== undefined) return moving(pointsOf(selectedElement())[corner]);
  const element = selected && storey()[selected.kind][selected.index];
  if (!element || (selected.kind === "decks" && element !== selectedElement()))
    return panning(from, selected);
  view({ selected });
  if (opening !== undefined) return sliding(element, element.openings[opening], from);
  if (state.tool === "openings" && selected.kind === "walls") {
    return { finish: () => addOpening(element, along(element, from)) };
  }
  return shifting(element, from);
}

function drawing(kind, from) {
  const snapped = snapper();
  const start = snapped(from);
  let end = start;
  return {
    move(point) {
      end = snapped(point);
      return kind === "decks"
        ? [start, [end[0], start[1]], end, [start[0], end[1]], start]
        : [start, end];
    },
    finish: () => (kind === "posts" || distance(start, end) > 0) && add(kind, start, end),
  };
}

function moving(corner) {
  const snapped = snapper([corner]);
  return { move: (point) => void corner.splice(0, 2, ...snapped(point)), finish: () => edited() };
}

function shifting(element, from) {
  const [first] = pointsOf(element);
  const [grip, snapped] = [minus(from, first), snapper(pointsOf(element))];
  return {
    move: (point) => shift(element, minus(snapped(minus(point, grip)), first)),
    finish: () => edited(),
  };
}

function sliding(wall, opening, from) {
  const grip = along(wall, from) - lengthIn(opening.offset, unit());
  return {
    move: (point) => slide(wall, opening, along(wall, point) - grip),
    finish: () => edited(),
  };
}

function panning(from, selected) {
  return {
    move: (point) => void (camera.middle = minus(camera.middle, minus(point, from))),
    finish: (moved) => moved || view({ selected }),
  };
}

function press(event) {
  const { key, shiftKey } = event;
  const selected = selectionAt(event.target);
  if ((event.ctrlKey || event.metaKey) && ["z", "y"].includes(key.toLowerCase())) {
    (shiftKey || key === "y" ? redo : undo)();
  } else if (key === "Escape") view({ selected: null, tool: "select" });
  else if (!selected) return;
  else if (key === "Enter" || key === " ") view({ selected });
  else if (key === "Delete" || key === "Backspace") {
    state.selected = selected;
    removeSelected();
  } else if (key in ARROWS) {
    state.selected = selected;
    shift(
      selectedElement(),
      ARROWS[key].map((sense) => sense * grid() * (shiftKey ? 10 : 1)),
    );
    edited({ cause: event.target.id });
  } else return;
  event.preventDefault();
}
