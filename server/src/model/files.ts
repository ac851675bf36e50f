/** How the model gets at files that it is not given. */
import { normalisePath } from '../base/paths';

export type FileContent = { readonly text: string } | { readonly failure: string };

export interface Files {
  /** The path without links and `..`. A file is known by that, whatever path leads to it. */
  realPath(path: string): Promise<string>;
  read(path: string): Promise<FileContent>;
  list(search: Search): Promise<Listing>;
}

/** For the .lam files in the editor's folders. */
export interface Search {
  /** The files next to these count too. */
  readonly near: readonly string[];
  /** An edit depends on it, so it must be made afresh and skip no folder. */
  readonly isThorough: boolean;
}

export interface Listing {
  readonly paths: readonly string[];
  /** Why some files in the folders may be missing. Each completes "since…". */
  readonly gaps: readonly string[];
  /** Those of `near` that lie outside the folders, and so may have importers anywhere. */
  readonly outside: readonly string[];
}

export const NO_FILES: Files = {
  realPath: (path) => Promise.resolve(normalisePath(path)),
  read: () => Promise.resolve({ failure: 'there is no way to read files here' }),
  list: () => Promise.resolve({ paths: [], gaps: ['the folders could not be searched'], outside: [] }),
};

export const STANDARD_LIBRARY = [
  'std/church',
  'std/scott',
  'std/types',
  'std/typed/church',
  'std/typed/scott',
];
