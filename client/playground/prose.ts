/** The server's words as elements. Nothing here is ever read as HTML. */

import type { Hover, MarkupContent } from 'vscode-languageserver-protocol';
import { create } from '../webview/dom';

const TAGS = ['code', 'strong', 'em'] as const;
const INLINE =
  /\\(?<escaped>.)|`(?<code>[^`]*)`|\[\*?(?<linked>[^\]]*?)\*?\]\([^)]*\)|\*\*(?<strong>[^*`]+)\*\*|\*\*|\*(?<em>[^*`]+)\*|^# |(?<plain>[^])/g;

/** lam's markdown has paragraphs, fenced code, code spans, emphasis and escapes. */
export function renderMarkdown(markdown: string): HTMLElement {
  const root = create('div', { className: 'prose' });
  markdown.split(/^```\w*\n([^]*?)\n```$/m).forEach((part, index) => {
    if (index % 2 === 1) return root.append(create('pre', { textContent: part }));
    for (const text of part.split('\n\n').filter((paragraph) => paragraph.trim())) {
      const paragraph = root.appendChild(create('p', {}));
      for (const { groups = {} } of text.matchAll(INLINE)) {
        const tag = TAGS.find((name) => groups[name] !== undefined);
        paragraph.append(
          tag
            ? create(tag, { textContent: groups[tag] })
            : (groups.escaped ?? groups.linked ?? groups.plain ?? ''),
        );
      }
      paragraph.normalize();
    }
  });
  return root;
}

export function renderHover({ contents }: Hover): HTMLElement {
  return renderMarkdown((contents as MarkupContent).value);
}
