import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { go, type View } from './address';
import type { Security } from './parts';
import { useQuery } from './use-query';

const SEARCH = `query Search($search: String, $knownAt: ID) {
  indices(search: $search, first: 5, knownAt: $knownAt) { code name }
  securities(search: $search, first: 8, knownAt: $knownAt) { nodes { securityId name ticker isin } }
}`;

interface Found {
  readonly indices: readonly Readonly<Record<'code' | 'name', string>>[];
  readonly securities: { readonly nodes: readonly (Security & Record<'ticker' | 'isin', string | null>)[] };
}

interface Match {
  readonly name: string;
  readonly detail: string;
  readonly view: View;
}

/** A pause in the typing, so that not every letter is a request. */
const PAUSE_MS = 120;

function matchesOf({ indices, securities }: Found): Match[] {
  return [
    ...indices.map(({ code, name }) => ({ name, detail: `Index · ${code}`, view: { index: code } })),
    ...securities.nodes.map(({ securityId, name, ticker, isin }) => ({
      name,
      detail: ['Security', ticker ?? securityId, isin].filter(Boolean).join(' · '),
      view: { security: securityId },
    })),
  ];
}

/** One box for any index or security: a combobox, worked with the arrows, Enter and Escape. */
export function Search(): JSX.Element {
  const [text, setText] = useState('');
  const [search, setSearch] = useState('');
  const [active, setActive] = useState(0);
  const [entered, setEntered] = useState(false);
  const { data, error, loading } = useQuery<Found>(SEARCH, { search }, search !== '');
  const settled = search !== '' && search === text.trim() && !loading;
  const matches = data && text.trim() && search ? matchesOf(data) : [];

  const type = (typed: string): void => {
    setText(typed);
    setActive(0);
    setEntered(false);
  };
  const choose = (match?: Match): void => {
    setEntered(false);
    if (!match) return;
    type('');
    go(match.view, { afresh: true });
    scrollTo(0, 0);
  };
  useEffect(() => {
    const timer = setTimeout(() => setSearch(text.trim()), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [text]);
  // Enter waits for the matches of what was typed, so that a quick typist is not sent to an earlier one.
  useEffect(() => void (entered && settled && choose(matches[active])), [entered, settled]);

  const press = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: matches.length - 1 }[event.key];
    if (step !== undefined && matches.length > 0) setActive((active + step) % matches.length);
    else if (event.key === 'Enter') setEntered(true);
    else if (event.key === 'Escape') type('');
    else return;
    event.preventDefault();
  };
  return (
    <div class="search" role="search">
      <input
        type="text"
        role="combobox"
        aria-label="Find an index or a security"
        aria-autocomplete="list"
        aria-controls="matches"
        aria-expanded={matches.length > 0}
        aria-activedescendant={matches[active] && `match-${active}`}
        placeholder="Find an index, company, ticker or ISIN"
        autoComplete="off"
        spellcheck={false}
        value={text}
        onInput={(event) => type(event.currentTarget.value)}
        onKeyDown={press}
        onBlur={() => type('')}
      />
      <ul id="matches" class="found" role="listbox" aria-label="Matches" hidden={matches.length === 0}>
        {matches.map((match, at) => (
          <li
            id={`match-${at}`}
            role="option"
            aria-selected={at === active}
            onMouseDown={(event) => event.preventDefault()}
            onClick={() => choose(match)}
          >
            {match.name} <small>{match.detail}</small>
          </li>
        ))}
      </ul>
      <div role="status">
        {settled && matches.length === 0 && <p class="found">{error?.message ?? 'No index or security matches.'}</p>}
      </div>
    </div>
  );
}
