import { StoreSource } from './src/store/data-source';

/** For TypeORM's own tools: `npx typeorm -d dist/ormconfig.js migration:show`. Commands migrate by themselves. */
export default new StoreSource(process.env.DATABASE_URL);
