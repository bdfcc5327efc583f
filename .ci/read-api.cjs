// Holds every answer to the published schemas, and prints the exact population: read-api.cjs URL TOKEN SCHEMA_DIRECTORY
const assert = require("assert");
const fs = require("fs");
const Ajv = require("ajv/dist/2020");
const JSONstat = require("jsonstat-toolkit");
const yaml = require("yaml");

const [url, token, schemas] = process.argv.slice(2);
const ajv = new Ajv({ strict: false, validateFormats: false, validateSchema: false, unicodeRegExp: false });
// OpenAPI 3.0 has a flag where JSON Schema has a number, and allows "nullable" without a type.
const usable = (key, value) => key === "exclusiveMaximum" ? undefined : value?.nullable && !value.type ? { ...value, nullable: undefined } : value;
ajv.addSchema(JSON.parse(JSON.stringify({ components: yaml.parse(fs.readFileSync(`${schemas}/PxAPI-2.yml`, "utf8")).components }, usable)), "px");
const jsonStat = JSON.parse(fs.readFileSync(`${schemas}/json-stat-schema.json`, "utf8"));

async function read(path, schema, headers) {
  const answer = await fetch(`${url}/api/v2${path}`, { headers });
  const json = await answer.json();
  assert.equal(answer.ok, schema !== "Problem", `${path}: ${json.detail}`);
  assert(ajv.validate(`px#/components/schemas/${schema}`, json), `${path}: ${ajv.errorsText()}`);
  assert(schema !== "Dataset" || ajv.validate(jsonStat, json), `${path}: ${ajv.errorsText()}`);
  return json;
}

async function main() {
  const exact = { Authorization: `Bearer ${token}` };
  await read("/config", "ConfigResponse");
  await read("/tables/none", "Problem");
  for (const headers of [{}, exact]) {
    const { tables } = await read("/tables", "TablesResponse", headers);
    assert.equal(tables.length, headers === exact ? 34 : 33);
    for (const table of tables) {
      await read(`/tables/${table.id}`, "TableResponse", headers);
      await read(`/tables/${table.id}/metadata`, "Dataset", headers);
      await read(`/tables/${table.id}/defaultselection`, "SelectionResponse", headers);
      const data = await read(`/tables/${table.id}/data`, "Dataset", headers);
      assert.deepEqual(JSONstat(structuredClone(data)).toTable({ type: "arrobj" }).map((row) => row.value), data.value);
    }
  }
  const all = ["ContentsCode", "Tid", "sex"].map((name) => `valueCodes[${name}]=*`).join("&");
  const population = await read(`/tables/population/data?${all}&valueCodes[region]=????&valueCodes[age]=to(99)`, "Dataset", exact);
  console.log(JSON.stringify(JSONstat(population).toTable({ type: "arrobj", content: "id" })
    .filter((row) => row.value).map((row) => [row.Tid, row.region, row.sex, row.age, String(row.value)])));
}

main();
