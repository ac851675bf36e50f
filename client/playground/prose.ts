/** The server's words as elements. Nothing here is ever read as HTML. */

import type { Hover, MarkupContent } from 'vscode-languageserver-protocol';
import { create } from '../webview/dom';

/** lam's markdown has paragraphs, fenced code, code spans and escapes. */
export function renderMarkdown(markdown: string): HTMLElement {
  const root = create('div', { className: 'prose' });
  markdown.split(/^```\w*\n([^]*?)\n```$/m).forEach((part, index) => {
    if (index % 2 === 1) return root.append(create('pre', { textContent: part }));
    for (const text of part.split('\n\n').filter((paragraph) => paragraph.trim())) {
      const paragraph = root.appendChild(create('p', {}));
      for (const [, escaped, code, linked, plain] of text.matchAll(
        /\\(.)|`([^`]*)`|\[([^\]]*)\]\([^)]*\)|\*\*|^# |([^])/g,
      ))
        paragraph.append(
          code === undefined ? (escaped ?? linked ?? plain ?? '') : create('code', { textContent: code }),
        );
      paragraph.normalize();
    }
  });
  return root;
}

export function renderHover({ contents }: Hover): HTMLElement {
  return renderMarkdown((contents as MarkupContent).value);
}
