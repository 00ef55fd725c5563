// The shell: the bar, and the page that the address names.
import { buildingPage } from "./building/page.js";
import { calculatorsPage } from "./calculators/page.js";
import { whenKeyIsNeeded } from "./core/api.js";
import { fill, h, select } from "./core/dom.js";
import { attempt, problemBox } from "./core/messages.js";
import { session, settings } from "./core/settings.js";
import { loadWords, t } from "./core/words.js";
import { labPage } from "./lab/page.js";
import { adminPage } from "./office/admin.js";
import { jobsPage } from "./office/jobs.js";
import { materialsPage } from "./office/materials.js";
import { identify, signIn, signOut } from "./office/sign-in.js";

const pages = () => ({
  building: [t("Building"), buildingPage],
  calculators: [t("Calculators"), calculatorsPage],
  lab: [t("Lab"), labPage],
  materials: [t("Materials"), materialsPage],
  jobs: [t("Jobs"), jobsPage],
  ...(session.caller?.role === "admin" && { admin: [t("Administration"), adminPage] }),
});

let visit = new AbortController();

async function show() {
  visit.abort();
  const { signal } = (visit = new AbortController());
  const [, wanted, ...rest] = location.hash.split("/");
  const name = Object.hasOwn(pages(), wanted) ? wanted : "building";
  const [title, page] = pages()[name];
  document.documentElement.lang = settings.lang;
  document.title = `${title} · Entramado`;
  drawBar(name);
  const main = document.getElementById("page");
  if (main.querySelector("noscript")) fill(main, h("p.hint", { role: "status" }, t("Working…")));
  const content = await page({ path: rest, signal }).catch(problemBox);
  if (!signal.aborted) fill(main, content);
}

function drawBar(current) {
  const link = ([name, [title]]) =>
    h("a", { href: `#/${name}`, "aria-current": name === current && "page" }, title);
  const setting = (name, label, options) =>
    select({ id: name, "aria-label": label }, options, settings[name], (value) => {
      settings[name] = value;
      show();
    });
  fill(
    document.getElementById("bar"),
    h(
      "a.brand",
      { href: "#/building" },
      h("img", { src: "/console/icon.svg", alt: "" }),
      "Entramado",
    ),
    h("nav", Object.entries(pages()).map(link), h("a", { href: "/docs", target: "_blank" }, "API")),
    setting("units", t("Units"), { si: "SI · kN", mks: "MKS · kgf", us: "US · lbf" }),
    setting("lang", t("Language"), { es: "Español", en: "English" }),
    session.key &&
      h("button", { onclick: signOut, title: session.caller?.organization }, t("Sign out")),
  );
}

// A file dropped beside its target must not take the browser away from the user's work.
for (const name of ["dragover", "drop"]) addEventListener(name, (event) => event.preventDefault());
addEventListener("hashchange", show);
whenKeyIsNeeded(signIn);
await loadWords();
drawBar();
await attempt(identify);
show();
