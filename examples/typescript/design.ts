// Designs a building with a client that is generated from the server's OpenAPI document.
import { readFileSync } from "node:fs";
import createClient from "openapi-fetch";
import type { operations, paths } from "./entramado.js";

type Building = operations["design_building"]["requestBody"]["content"]["application/json"];

const [baseUrl, file] = process.argv.slice(2);
const key = process.env.ENTRAMADO_KEY;
const entramado = createClient<paths>({
  baseUrl,
  headers: key ? { Authorization: `Bearer ${key}` } : {},
});

const building: Building = JSON.parse(readFileSync(file, "utf8"));
const { data, error } = await entramado.POST("/v1/projects/design", {
  body: building,
  params: { query: { units: "mks" } },
});
if (error) {
  console.error(error.detail, error.errors);
  process.exit(2);
}
// With `Prefer: respond-async` the answer would be a job.
if (!("verdict" in data)) throw new Error("Expected a design");

console.log(`${data.verdict} ${data.utilization}`);
for (const storey of data.storeys ?? []) {
  console.log(`Storey ${storey.id}: ${storey.weight.value} ${storey.weight.unit}`);
}
