/** Paths with forward slashes. One may start with the scheme and authority of a URI, and is never percent-encoded. */

export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/') + 1);
}

export function baseNameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** `relative` as seen from the file `from`. A `..` after a name in `relative` stays, since that name may be a link. */
export function joinPath(from: string, relative: string): string {
  const parts = relative.split('/').filter((part) => part !== '' && part !== '.');
  const firstName = parts.findIndex((part) => part !== '..');
  const lead = firstName < 0 ? parts.length : firstName + 1;
  return [normalisePath(folderOf(from) + parts.slice(0, lead).join('/')), ...parts.slice(lead)].join('/');
}

/** Such as `file:///`, or the `//server/` of a network path. A relative path has none. */
export function rootOf(path: string): string {
  return /^(?:[a-z][\w+.-]*:)?(?:\/\/[^/]*)?\//i.exec(path)?.[0] ?? '';
}

/** Resolves `.` and `..` in the text of a path, which is right only where there are no links. */
export function normalisePath(path: string): string {
  const root = rootOf(path);
  const parts: string[] = [];
  for (const part of path.slice(root.length).split('/')) {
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
