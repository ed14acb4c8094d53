import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { Link, useView } from './address';
import { storedKey, storeKey } from './client';
import { day } from './format';
import { IndexPage } from './index-page';
import { LiveLevels } from './live';
import { type Listed, Overview } from './overview';
import { Empty, Failure } from './parts';
import { Publication, useQuery, useSubscription } from './use-query';

const START = `query Start {
  server { fictional }
  publication { id publishedAt }
  indices { code name currency firstDate lastDate }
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
    <>
      <header class="site">
        <Link to={{}} afresh>
          <b>groundrules</b>
        </Link>
        {data?.server.fictional && <span class="badge fictional">Fictional demo data</span>}
        <a href="graphiql">GraphiQL</a>
      </header>
      <main>
        {error?.code === 'UNAUTHENTICATED' ? (
          <KeyForm done={retry} />
        ) : error ? (
          <Failure message={error.message} retry={retry} />
        ) : data ? (
          <Publication.Provider value={publication?.id}>
            <LiveLevels>
              <Pages indices={data.indices} refresh={retry} />
            </LiveLevels>
          </Publication.Provider>
        ) : (
          <p class="state" role="status">
            Loading…
          </p>
        )}
      </main>
      <footer>
        {publication && `Publication ${publication.id}, of ${day(publication.publishedAt)}. `}
        Calculated from the data loaded on this server. Not affiliated with any index provider.
      </footer>
    </>
  );
}

function Pages({ indices, refresh }: { indices: readonly Listed[]; refresh(): void }): JSX.Element {
  const view = useView();
  const newest = useSubscription<{ newPublication: { id: string } }>('subscription News { newPublication { id } }')
    ?.newPublication.id;
  useEffect(() => void (newest && refresh()), [newest]);
  const index = indices.find(({ code }) => code === view.index);
  useEffect(() => void (document.title = index ? `${index.name} · groundrules` : 'groundrules'), [index?.name]);

  if (index) return <IndexPage key={index.code} index={index} view={view} />;
  if (view.index) {
    return (
      <Empty>
        There is no index “{view.index}” here.{' '}
        <Link to={{}} afresh>
          See all indices.
        </Link>
      </Empty>
    );
  }
  if (indices.length > 0) return <Overview indices={indices} />;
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
