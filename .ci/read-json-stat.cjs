// Validates a JSON-stat file against a schema, and prints its cells as jsonstat-toolkit reads them.
const fs = require("fs");
const Ajv = require("ajv/dist/2020");
const JSONstat = require("jsonstat-toolkit");

const [dataset, schema] = process.argv.slice(2).map((file) => JSON.parse(fs.readFileSync(file, "utf8")));
const ajv = new Ajv({ strict: false, validateFormats: false });
if (!ajv.validate(schema, dataset)) {
  throw new Error(ajv.errorsText());
}
console.log(JSON.stringify(JSONstat(dataset).toTable({ type: "arrobj", content: "id" })));
