// PostGraphile with the settings that its manual recommends for production.
const { createServer } = require('node:http');
const { postgraphile } = require('postgraphile');

const database = { connectionString: process.env.DATABASE_URL, options: '-c jit=off' };
const options = { dynamicJson: true, graphiql: false, disableQueryLog: true, legacyRelations: 'omit' };
const server = createServer(postgraphile(database, 'peer', options));
server.listen(0, '127.0.0.1', () => console.log(`http://127.0.0.1:${server.address().port}`));
