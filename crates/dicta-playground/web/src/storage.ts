// What the browser keeps between visits. A tab gets back its own text after a reload, and a new
// tab the text that was typed last.

const STORES = ["sessionStorage", "localStorage"] as const;

/** `set-aside` is what had been typed when a link or an example took its place. */
export type Key = "sheet" | "set-aside" | "theme";

/** False if the browser has no room, or keeps nothing for this page. */
export function keep(key: Key, value: unknown): boolean {
  let isKept = false;
  for (const store of STORES) {
    try {
      window[store].setItem(`dicta-${key}`, JSON.stringify(value));
      isKept = true;
    } catch {
      // The other store may do.
    }
  }
  return isKept;
}

/** `read` fails on what it cannot use. */
export function recall<T>(key: Key, read: (value: unknown) => T): T | undefined {
  for (const store of STORES) {
    try {
      const json = window[store].getItem(`dicta-${key}`);
      if (json !== null) return read(JSON.parse(json));
    } catch {
      // The other store may do.
    }
  }
  return undefined;
}
