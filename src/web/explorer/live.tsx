import { createContext, type ComponentChildren, type JSX } from 'preact';
import { useContext } from 'preact/hooks';
import { fixed } from './format';
import { Change } from './parts';
import { useSubscription } from './use-query';

const LIVE = 'subscription Live { liveLevels { indexCode currency price previousClose status note official } }';

interface LiveLevel {
  readonly indexCode: string;
  readonly currency: string;
  readonly price: string;
  readonly previousClose: string | null;
  readonly status: string;
  readonly note: string | null;
  readonly official: boolean;
}

const Levels = createContext<readonly LiveLevel[]>([]);

/** One subscription serves the whole page, and only the badges are drawn again when it moves. */
export function LiveLevels({ children }: { children: ComponentChildren }): JSX.Element {
  return (
    <Levels.Provider value={useSubscription<{ liveLevels: LiveLevel[] }>(LIVE)?.liveLevels ?? []}>
      {children}
    </Levels.Provider>
  );
}

/** Nothing for an index that is end of day only, or while the connection is down. */
export function Live({ code, inFull }: { code: string; inFull?: boolean }): JSX.Element | null {
  const level = useContext(Levels).find((each) => each.indexCode === code);
  if (!level) return null;
  const { status, note, official, price, previousClose, currency } = level;
  return (
    <span class="live">
      {!official && (
        <>
          {inFull && `Live ${currency} `}
          <b>{fixed(price)}</b> {previousClose && <Change fraction={Number(price) / Number(previousClose) - 1} />}{' '}
        </>
      )}
      <span class={`badge ${status.toLowerCase()}`} title={note ?? undefined}>
        {status}
      </span>
      {inFull && note && <small>{note}</small>}
    </span>
  );
}
