/** What the diagram panel and its page say to each other. */

export type ToPage = { readonly title: string; readonly svg: string } | { readonly notice: string };

/** The page has loaded, or a node with this span of the file was clicked. */
export type FromPage = 'ready' | { readonly start: number; readonly end: number };
