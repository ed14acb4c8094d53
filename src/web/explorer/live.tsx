import { createContext, type ComponentChildren, type JSX } from 'preact';
import { useContext } from 'preact/hooks';
import { fixed, prose } from '../../formats/display/figures';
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
const Ticking = createContext(false);

/** One subscription serves the whole page, and only the badges are drawn again when it moves. */
export function LiveLevels({ children }: { children: ComponentChildren }): JSX.Element {
  const levels = useSubscription<{ liveLevels: LiveLevel[] }>(LIVE)?.liveLevels ?? [];
  return (
    <Levels.Provider value={levels}>
      <Ticking.Provider value={levels.some(({ official }) => !official)}>{children}</Ticking.Provider>
    </Levels.Provider>
  );
}

/** Whether any index has a level that is newer than its official close. */
export function useTicking(): boolean {
  return useContext(Ticking);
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
      <span class={`badge ${status.toLowerCase()}`} title={note ? prose(note) : undefined}>
        {status}
      </span>
      {inFull && note && <small>{prose(note)}</small>}
    </span>
  );
}
