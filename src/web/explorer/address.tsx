import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';

/** All that the page shows is decided by these, and they are kept in its address. */
export type View = Partial<
  Record<
    'index' | 'asOf' | 'benchmark' | 'currency' | 'returns' | 'range' | 'period' | 'tab' | 'sort' | 'find' | 'security',
    string
  >
>;

function currentView(): View {
  return Object.fromEntries(new URLSearchParams(location.search));
}

function addressOf(view: View): string {
  const search = new URLSearchParams(Object.entries(view).filter(([, value]) => value)).toString();
  return search ? `?${search}` : location.pathname;
}

/** `replace` is for typing, which should not fill the history. */
export function go(changes: View, { replace = false, afresh = false } = {}): void {
  history[replace ? 'replaceState' : 'pushState'](
    null,
    '',
    addressOf({ ...(afresh ? {} : currentView()), ...changes }),
  );
  dispatchEvent(new PopStateEvent('popstate'));
}

export function useView(): View {
  const [view, setView] = useState(currentView);
  useEffect(() => {
    const update = (): void => setView(currentView());
    addEventListener('popstate', update);
    return () => removeEventListener('popstate', update);
  }, []);
  return view;
}

interface LinkProps {
  readonly to: View;
  /** Starts from an empty view, and at the top of the page. */
  readonly afresh?: boolean;
  readonly current?: boolean;
  readonly children: ComponentChildren;
}

export function Link({ to, afresh, current, children }: LinkProps): JSX.Element {
  const click = (event: MouseEvent): void => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    go(to, { afresh });
    if (afresh) scrollTo(0, 0);
  };
  return (
    <a
      href={addressOf({ ...(afresh ? {} : currentView()), ...to })}
      aria-current={current ? 'page' : undefined}
      onClick={click}
    >
      {children}
    </a>
  );
}
