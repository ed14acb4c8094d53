const fs = require('node:fs');
const path = require('node:path');
const { definitionJsonSchema } = require('../dist/src/formats/definitions/json-schema');

const file = path.join(__dirname, '../schema/definition.schema.json');
fs.writeFileSync(file, `${JSON.stringify(definitionJsonSchema(), null, 1)}\n`);
