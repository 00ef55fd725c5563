// The work that the server does in the background.
import { get, post } from "../core/api.js";
import { card, fill, h, table } from "../core/dom.js";
import { download } from "../core/files.js";
import { actionButton, problemBox } from "../core/messages.js";
import { pagedList } from "../core/paging.js";
import { moment, t, term } from "../core/words.js";

const pause = (milliseconds) => new Promise((resume) => setTimeout(resume, milliseconds));
const isUnfinished = (job) => ["queued", "running"].includes(job.status);

/** Send a request as a job, and wait for its answer. `progress` hears how far it is, from 0 to 1. */
export async function runAsJob(path, body, progress) {
  let job = await post(path, body, {}, { headers: { Prefer: "respond-async" } });
  while (isUnfinished(job)) {
    progress(job.progress);
    await pause(400);
    job = await get(`/v1/jobs/${job.id}`);
  }
  return get(`/v1/jobs/${job.id}/result`);
}

export async function jobsPage({ signal }) {
  const list = h("div.stack");
  let timer;
  const load = async () => {
    let waiting = false;
    const draw = (jobs) => {
      waiting = jobs.some(isUnfinished);
      return jobsTable(jobs, load);
    };
    const empty = t(
      "There are no jobs. Long work, such as fitting a model to a record, shows here.",
    );
    fill(list, await pagedList("/v1/jobs", {}, draw, empty, signal).catch(problemBox));
    clearTimeout(timer);
    if (waiting && !signal.aborted) timer = setTimeout(load, 1000);
  };
  await load();
  return h(
    "div.stack",
    h("div.row", h("h1.grow", t("Jobs")), actionButton(t("Refresh"), load)),
    card(null, list),
  );
}

function jobsTable(jobs, reload) {
  const action = (job) => {
    if (isUnfinished(job))
      return actionButton(
        t("Cancel"),
        () => post(`/v1/jobs/${job.id}/cancel`).then(reload),
        "link",
        { id: job.id },
      );
    return (
      job.status === "succeeded" &&
      actionButton(t("Download"), () => download("GET", `/v1/jobs/${job.id}/result`), "link")
    );
  };
  const percent = (job) => `${Math.round(job.progress * 100)} %`;
  return table(
    [
      [t("Request"), (job) => h("code", job.path)],
      [
        t("Status"),
        (job) => [h("span.tag", term(job.status)), job.error && h("p.error", job.error.detail)],
      ],
      [
        t("Progress"),
        (job) => [
          h("progress", { value: job.progress, "aria-label": t("Progress") }),
          ` ${percent(job)}`,
        ],
      ],
      [t("Sent"), (job) => moment(job.created_at)],
      [t("Finished"), (job) => moment(job.finished_at)],
      ["", action],
    ],
    jobs,
  );
}
