import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { Link, useView } from './address';
import { storedKey, storeKey } from './client';
import { day } from '../../formats/display/figures';
import { IndexPage } from './index-page';
import { latestClose, LISTED, type Listed } from './listing';
import { LiveLevels } from './live';
import { Overview } from './overview';
import { Empty, Failure, Loading, NotFound } from './parts';
import { Search } from './search';
import { SecurityPage } from './security/security-page';
import { Publication, useQuery, useSubscription } from './use-query';

const START = `query Start {
  server { fictional }
  publication { id publishedAt }
  indices {
    ${LISTED}
  }
}`;

interface Start {
  readonly server: { readonly fictional: boolean };
  readonly publication: { readonly id: string; readonly publishedAt: string } | null;
  readonly indices: readonly Listed[];
}

export function App(): JSX.Element {
  const { data, error, retry } = useQuery<Start>(START);
  const publication = data?.publication;
  return (
    <Publication.Provider value={publication?.id}>
      <header class="site">
        <Link to={{}} afresh>
          <b>groundrules</b>
        </Link>
        {data?.server.fictional && <span class="badge fictional">Fictional demo data</span>}
        {publication && <Search />}
        <a href="graphiql">GraphiQL</a>
      </header>
      <main>
        {error?.code === 'UNAUTHENTICATED' ? (
          <KeyForm done={retry} />
        ) : error ? (
          <Failure message={error.message} retry={retry} />
        ) : data ? (
          <LiveLevels>
            <Pages indices={data.indices} refresh={retry} />
          </LiveLevels>
        ) : (
          <Loading />
        )}
      </main>
      <footer>
        {publication && `Publication ${publication.id}, of ${day(publication.publishedAt)}. `}
        Calculated from the data loaded on this server. Not affiliated with any index provider.
      </footer>
    </Publication.Provider>
  );
}

function Pages({ indices, refresh }: { indices: readonly Listed[]; refresh(): void }): JSX.Element {
  const view = useView();
  const newest = useSubscription<{ newPublication: { id: string } }>('subscription News { newPublication { id } }')
    ?.newPublication.id;
  useEffect(() => void (newest && refresh()), [newest]);
  const index = indices.find(({ code }) => code === view.index);
  if (index) return <IndexPage key={index.code} index={index} indices={indices} view={view} />;
  if (view.index) return <NotFound what={`index “${view.index}”`} />;
  if (view.security) {
    return <SecurityPage key={view.security} id={view.security} latest={latestClose(indices)} view={view} />;
  }
  if (indices.length > 0) return <Overview indices={indices} view={view} />;
  return (
    <Empty>
      No index is published yet. Load your files with <code>groundrules import</code>, then run{' '}
      <code>groundrules calculate</code>.
    </Empty>
  );
}

function KeyForm({ done }: { done(): void }): JSX.Element {
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    storeKey(String(new FormData(event.currentTarget as HTMLFormElement).get('key')));
    done();
  };
  return (
    <form class="state" onSubmit={submit}>
      <h1>This server needs a key</h1>
      <p role="alert">
        {storedKey() ? 'That key is unknown, or has been revoked.' : 'It is kept until you close this tab.'}
      </p>
      <label>
        API key <input name="key" type="password" autoComplete="off" pattern="\s*[!-~]+\s*" required autoFocus />
      </label>{' '}
      <button>Continue</button>
    </form>
  );
}
