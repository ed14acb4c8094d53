/** Text that is markup already. */
export class Html {
  constructor(readonly text: string) {}
}

export type Content = Html | string | number | false | undefined | null | readonly Content[];

function textOf(content: Content): string {
  if (content instanceof Html) return content.text;
  if (Array.isArray(content)) return content.map(textOf).join('');
  if (content === false || content === undefined || content === null) return '';
  return String(content).replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** A template that escapes what is put into it, since names come from users' files. */
export function markup(parts: TemplateStringsArray, ...contents: Content[]): Html {
  return new Html(parts.map((part, at) => part.replace(/\n\s*/g, '\n') + textOf(contents[at])).join(''));
}

/** The first cell heads its row. The first `words` columns are text, and the rest are figures. */
export function table(head: readonly Content[], rows: readonly (readonly Content[])[], words = 1): Html {
  const style = (at: number): string => (at < words ? 'words' : 'figure');
  const cell = (content: Content, at: number): Html =>
    at === 0 ? markup`<th scope="row" class="words">${content}</th>` : markup`<td class="${style(at)}">${content}</td>`;
  return markup`<table>
    <thead><tr>${head.map((label, at) => markup`<th scope="col" class="${style(at)}">${label}</th>`)}</tr></thead>
    <tbody>${rows.map((row) => markup`<tr>${row.map(cell)}</tr>`)}</tbody>
  </table>`;
}

export function section(title: string, body: Content, note?: Content): Html {
  return markup`<section><h2>${title} ${note && markup`<small>${note}</small>`}</h2>${body}</section>`;
}
