// The calculators. Each is a route; `shown` are the parts of its answer that its diagram shows.
import { t } from "../core/words.js";
import { seismicDrawing, spectrumDrawing, windDrawing } from "./loads.js";
import { diaphragmDrawing, jointDrawing, memberDrawing, wallDrawing } from "./parts.js";
import { beamDiagrams, comparison, trussDrawing } from "./structures.js";

const entry = (title, route, diagram, ...shown) => ({
  title,
  path: `/v1/${route}`,
  diagram,
  shown,
});

export const calculators = () => ({
  member: entry(t("Member"), "checks/members", memberDrawing),
  size: entry(t("Sizing"), "checks/members/size", memberDrawing),
  beam: entry(t("Beam"), "checks/beams", beamDiagrams, "diagrams"),
  joint: entry(t("Joint"), "checks/connections", jointDrawing),
  wall: entry(t("Shear wall"), "analysis/shear-walls", wallDrawing),
  diaphragm: entry(t("Diaphragm"), "analysis/diaphragms", diaphragmDrawing),
  truss: entry(t("Truss"), "analysis/trusses", trussDrawing, "nodes"),
  compare: entry(t("Compare codes"), "checks/members/compare", comparison, "designs"),
  gravity: entry(t("Gravity"), "loads/gravity"),
  seismic: entry(t("Earthquake"), "loads/seismic", seismicDrawing),
  // With no periods named, the answer is the whole curve.
  spectrum: {
    ...entry(t("Spectrum"), "loads/spectrum", spectrumDrawing),
    start: { periods: undefined },
  },
  wind: entry(t("Wind"), "loads/wind", windDrawing),
  snow: entry(t("Snow"), "loads/snow"),
});
