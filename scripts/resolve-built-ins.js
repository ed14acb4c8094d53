const { loadDefinitions } = require('../dist/src/formats/definitions/load-definitions');
const { saveResolvedBuiltIns } = require('../dist/src/formats/definitions/resolved-built-ins');

saveResolvedBuiltIns(loadDefinitions([]).definitions);
