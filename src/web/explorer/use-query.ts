import { createContext } from 'preact';
import { useContext, useEffect, useState } from 'preact/hooks';
import { type ApiError, ask, follow, type Operation } from './client';

/** The publication on show. Every query that has a `$knownAt` is pinned to it, so the page never mixes two. */
export const Publication = createContext<string | undefined>(undefined);

export interface Answer<Data> {
  readonly operation: Operation;
  /** The last that arrived. It stays while the next is loading. */
  readonly data?: Data;
  readonly error?: ApiError;
  readonly loading: boolean;
  retry(): void;
}

/** Nothing is asked until it is `wanted`. */
export function useQuery<Data>(query: string, given: Operation['variables'] = {}, wanted = true): Answer<Data> {
  const knownAt = useContext(Publication);
  const [attempt, setAttempt] = useState(0);
  const [outcome, setOutcome] = useState<{ asked?: string; data?: Data; error?: ApiError }>({});
  const operation = { query, variables: query.includes('$knownAt') ? { ...given, knownAt } : given };
  const asked = JSON.stringify([operation, attempt, wanted]);

  useEffect(() => {
    if (!wanted) return;
    const request = new AbortController();
    ask<Data>(operation, request.signal).then(
      (data) => request.signal.aborted || setOutcome({ asked, data }),
      (error: ApiError) => request.signal.aborted || setOutcome({ asked, error }),
    );
    return () => request.abort();
  }, [asked]);

  const loading = outcome.asked !== asked;
  return {
    operation,
    data: outcome.data,
    error: loading ? undefined : outcome.error,
    loading,
    retry: () => setAttempt((n) => n + 1),
  };
}

export function useSubscription<Data>(query: string): Data | undefined {
  const [data, setData] = useState<Data>();
  useEffect(() => follow<Data>({ query }, setData), [query]);
  return data;
}
