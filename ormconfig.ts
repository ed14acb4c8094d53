import { dataSource } from './src/store/data-source';

/** For TypeORM's own tools: `npx typeorm -d dist/ormconfig.js migration:show`. Commands migrate by themselves. */
export default dataSource(process.env.DATABASE_URL);
