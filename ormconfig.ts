import { StoreSource } from './src/store/schema/data-source';

/** For TypeORM's own tools: `npx typeorm -d dist/ormconfig.js migration:show`. Commands migrate by themselves. */
export default new StoreSource(process.env.DATABASE_URL);
