// Holds every answer to the published schemas, and prints the exact population: read-api.cjs URL TOKEN SCHEMA_DIRECTORY
const assert = require("assert");
const fs = require("fs");
const Ajv = require("ajv/dist/2020");
const JSONstat = require("jsonstat-toolkit");
const yaml = require("yaml");

const [url, token, schemas] = process.argv.slice(2);
const lenient = { strict: false, validateSchema: false, unicodeRegExp: false };
// PxWeb's schema asks a table's "updated" to be both a day and a date-time, so its formats cannot be checked.
const ajv = new Ajv({ ...lenient, validateFormats: false });
// JSON-stat's schema tells a day from a date-time by the format alone, so there they must be.
const withFormats = require("ajv-formats")(new Ajv(lenient));
// OpenAPI 3.0 has a flag where JSON Schema has a number, and allows "nullable" without a type.
const usable = (key, value) => key === "exclusiveMaximum" ? undefined : value?.nullable && !value.type ? { ...value, nullable: undefined } : value;
ajv.addSchema(JSON.parse(JSON.stringify({ components: yaml.parse(fs.readFileSync(`${schemas}/PxAPI-2.yml`, "utf8")).components }, usable)), "px");
const jsonStat = JSON.parse(fs.readFileSync(`${schemas}/json-stat-schema.json`, "utf8"));

async function read(path, schema, headers, body) {
  const answer = await fetch(`${url}/api/v2${path}`, { headers, ...body && { method: "POST", body: JSON.stringify(body) } });
  const json = await answer.json();
  assert.equal(answer.ok, schema !== "Problem", `${path}: ${json.detail}`);
  assert(ajv.validate(`px#/components/schemas/${schema}`, json), `${path}: ${ajv.errorsText()}`);
  assert(schema !== "Dataset" || withFormats.validate(jsonStat, json), `${path}: ${withFormats.errorsText()}`);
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
      await read(`/tables/${table.id}/metadata?lang=${headers === exact ? "en" : "sv"}`, "Dataset", headers);
      await read(`/tables/${table.id}/defaultselection`, "SelectionResponse", headers);
      const data = await read(`/tables/${table.id}/data`, "Dataset", headers);
      assert.deepEqual(JSONstat(structuredClone(data)).toTable({ type: "arrobj" }).map((row) => row.value), data.value);
    }
  }
  for (const variable of Object.values((await read("/tables/population/metadata", "Dataset")).dimension)) {
    for (const { id } of variable.extension.codelists) await read(`/codelists/${id}`, "CodelistResponse");
  }
  // This is what PxWeb's "Get link" sends.
  const selection = Object.entries({ age: "agg_age_10", ContentsCode: null, Tid: null }).map(([variableCode, codelist]) => ({ variableCode, codelist, valueCodes: ["*"] }));
  const { id } = await read("/savedqueries", "SavedQueryResponse", {}, { tableId: "population", language: "sv", selection: { selection } });
  await read(`/savedqueries/${id}`, "SavedQueryResponse");
  await read(`/savedqueries/${id}/selection`, "SelectionResponse");
  await read(`/savedqueries/${id}/data`, "Dataset");
  await read(`/tables/population/metadata?savedQuery=${id}`, "Dataset");
  const all = ["ContentsCode", "Tid", "sex"].map((name) => `valueCodes[${name}]=*`).join("&");
  const population = await read(`/tables/population/data?${all}&valueCodes[region]=????&valueCodes[age]=to(99)`, "Dataset", exact);
  console.log(JSON.stringify(JSONstat(population).toTable({ type: "arrobj", content: "id" })
    .filter((row) => row.value).map((row) => [row.Tid, row.region, row.sex, row.age, String(row.value)])));
}

main();
