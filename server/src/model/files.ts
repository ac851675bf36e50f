/** How the model gets at files that it is not given. */

export type FileContent = { readonly text: string } | { readonly failure: string };

export interface Files {
  read(path: string): Promise<FileContent>;
  /** The .lam files of the project that this one is in. */
  list(path: string): Promise<readonly string[]>;
}

export const NO_FILES: Files = {
  read: () => Promise.resolve({ failure: 'there is no way to read files here' }),
  list: () => Promise.resolve([]),
};

export const STANDARD_LIBRARY = ['std/church', 'std/scott'];
