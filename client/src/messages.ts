/** What a diagram's page and its owner say to each other. */

export type ToPage = { readonly title: string; readonly svg: string } | { readonly notice: string };

/** The page wants a picture, with or without types, or a node with this span of the file was clicked. */
export type FromPage = { readonly types: boolean } | { readonly start: number; readonly end: number };
