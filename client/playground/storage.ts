/** What the browser keeps for the page. Its storage may be full, or forbidden. A value then lasts as long as the page. */
import { LOOK } from './links';

const PREFIX = 'lam:';
const unsaved = new Map<string, string | null>();

/** Several iframes may stand in one page, and none of them is to touch the reader's own files. */
function storage(): Storage | undefined {
  try {
    return LOOK.isEmbedded ? undefined : localStorage;
  } catch {
    return undefined;
  }
}

export function load(key: string): string | undefined {
  return (unsaved.has(key) ? unsaved.get(key) : storage()?.getItem(PREFIX + key)) ?? undefined;
}

/** Whether it will survive a reload. */
export function store(key: string, value: string | null): boolean {
  unsaved.set(key, value);
  try {
    const lasting = storage();
    if (value === null) lasting?.removeItem(PREFIX + key);
    else lasting?.setItem(PREFIX + key, value);
    return lasting !== undefined && unsaved.delete(key);
  } catch {
    return false;
  }
}

export function isLasting(key: string): boolean {
  return !unsaved.has(key);
}

/** The keys that start with this, each without it. */
export function keysUnder(start: string): string[] {
  const lasting = Object.keys(storage() ?? {}).flatMap((key) =>
    key.startsWith(PREFIX) ? key.slice(PREFIX.length) : [],
  );
  const keys = [...new Set([...lasting, ...unsaved.keys()])];
  return keys.flatMap((key) =>
    key.startsWith(start) && load(key) !== undefined ? key.slice(start.length) : [],
  );
}
