import 'graphiql/style.css';
import './page.css';
import { createRoot } from 'react-dom/client';
import { Page, type Tab } from './page';

Object.assign(globalThis, {
  MonacoEnvironment: {
    getWorker: (_id: string, label: string): Worker =>
      new Worker(`assets/graphiql/${label === 'json' || label === 'graphql' ? label : 'editor'}.worker.js`),
  },
});

/** The operation of a link such as /graphiql?query=…&variables=…. It is shown, and never run unasked. */
function linkedTab(): Tab | undefined {
  const parameters = new URLSearchParams(location.search);
  const query = parameters.get('query');
  return query ? { query, variables: parameters.get('variables') ?? '' } : undefined;
}

async function start(root: HTMLElement): Promise<void> {
  const examples = (await (await fetch('assets/examples.json')).json()) as Tab[];
  createRoot(root).render(<Page examples={examples} linked={linkedTab()} />);
}

const root = document.getElementById('root') as HTMLElement;
start(root).catch((error: unknown) => (root.textContent = `GraphiQL could not start: ${String(error)}`));
