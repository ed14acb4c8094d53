import type { JSX } from 'preact';
import { useContext, useState } from 'preact/hooks';
import { fetchFile, storedKey } from './client';
import { save } from './download';
import type { Subject } from './listing';
import { Publication } from './use-query';

export function FactsheetLink({ code, asOf, benchmark }: Subject): JSX.Element {
  const [fault, setFault] = useState<string>();
  const given = { date: asOf, benchmark: benchmark?.code ?? '', knownAt: useContext(Publication) ?? '' };
  const parameters = new URLSearchParams(Object.entries(given).filter(([, value]) => value));
  const href = `downloads/${encodeURIComponent(code)}/factsheet.html?${parameters}`;
  // A link cannot carry a key, so with one the page fetches the file and saves it.
  const click = (event: MouseEvent): void => {
    if (!storedKey()) return;
    event.preventDefault();
    setFault(undefined);
    fetchFile(href).then(
      (file) => save(`${code}-factsheet-${asOf}.html`, file),
      (error: Error) => setFault(error.message),
    );
  };
  return (
    <>
      <a class="button" href={href} onClick={click}>
        Factsheet
      </a>
      {fault && (
        <span class="failure" role="alert">
          {fault}
        </span>
      )}
    </>
  );
}
