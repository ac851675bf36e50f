/** Paths with forward slashes. One may start with the scheme and authority of a URI, and is never percent-encoded. */

export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/') + 1);
}

export function baseNameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** `relative` as seen from the file `from`. */
export function joinPath(from: string, relative: string): string {
  const [root] = /^(?:[a-z][\w+.-]*:(?:\/\/[^/]*)?)?\/|/i.exec(from) as RegExpExecArray;
  const parts: string[] = [];
  for (const part of (folderOf(from).slice(root.length) + relative).split('/')) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '' && part !== '.' && !(part === '..' && root)) parts.push(part);
  }
  return root + parts.join('/');
}

/** The way from the file `from` to the file `to`, if there is one. */
export function relativePath(from: string, to: string): string | undefined {
  const [start, end] = [from.split('/').slice(0, -1), to.split('/')];
  let shared = 0;
  while (shared < start.length && start[shared] === end[shared]) shared++;
  const way = '../'.repeat(start.length - shared) + end.slice(shared).join('/');
  return joinPath(from, way) === to ? way : undefined;
}

/** Clients differ in what they escape, and in the case of a drive's letter. */
export function pathOfUri(uri: string): string {
  try {
    return decodeURIComponent(uri).replace(/^file:\/\/\/[A-Z]:/, (drive) => drive.toLowerCase());
  } catch {
    return uri;
  }
}

export function uriOfPath(path: string): string {
  return encodeURI(path.replace(/\p{Surrogate}/gu, '\uFFFD')).replace(/[#?]/g, encodeURIComponent);
}
