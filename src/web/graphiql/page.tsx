import { useGraphiQL } from '@graphiql/react';
import { createTransport } from '@graphiql/toolkit';
import { GraphiQL } from 'graphiql';
import { type ReactElement, useEffect, useMemo, useState } from 'react';

export interface Tab {
  readonly query: string;
  readonly variables?: string;
}

/** Session storage, so that the key goes when the browser tab does. */
const KEY_ITEM = 'groundrules.key';

export function Page({ examples, linked }: { examples: Tab[]; linked?: Tab }): ReactElement {
  const [key, setKey] = useState(sessionStorage.getItem(KEY_ITEM) ?? '');
  const transport = useMemo(
    () =>
      createTransport({
        url: new URL('graphql', location.href).href,
        headers: key ? { authorization: `Bearer ${key}` } : {},
        supportedMethods: ['POST', 'GET'],
        enableIncrementalDelivery: false,
      }),
    [key],
  );

  function keep(text: string): void {
    sessionStorage.setItem(KEY_ITEM, text.trim());
    setKey(text.trim());
  }

  const brand = (
    <span className="brand">
      <a href=".">groundrules</a>
      <input
        type="password"
        aria-label="API key"
        placeholder="API key, if needed"
        autoComplete="off"
        defaultValue={key}
        onBlur={(event) => keep(event.currentTarget.value)}
        onKeyDown={(event) => event.key === 'Enter' && event.currentTarget.blur()}
      />
    </span>
  );
  return (
    <GraphiQL
      transport={transport}
      brand={brand}
      defaultTabs={linked ? [linked, ...examples] : examples}
      initialQuery={linked?.query}
      initialVariables={linked?.variables}
      defaultEditorToolsVisibility="variables"
    >
      <WrapLongLines />
    </GraphiQL>
  );
}

/** The examples explain themselves in comments, which are wider than half a window. */
function WrapLongLines(): null {
  const editor = useGraphiQL((state) => state.queryEditor);
  useEffect(() => editor?.updateOptions({ wordWrap: 'on' }), [editor]);
  return null;
}
