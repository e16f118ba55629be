// A sheet as the fragment of a URL: `#v1:`, then its JSON, compressed by zlib, in base64url.

import { readSheet, type Sheet } from "./sheet";

const PREFIX = "#v1:";
const LONGEST_FRAGMENT = 300_000;
const MOST_BYTES = 1_000_000;

export async function writeLink(sheet: Sheet): Promise<string> {
  const json = new Blob([JSON.stringify(sheet)]);
  const packed = new Response(json.stream().pipeThrough(new CompressionStream("deflate")));
  const bytes = new Uint8Array(await packed.arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  const fragment = PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  if (json.size > MOST_BYTES || fragment.length > LONGEST_FRAGMENT) {
    throw new Error("it is too large");
  }
  return fragment;
}

/** A failure's message completes "This link cannot be opened: …". */
export async function readLink(fragment: string): Promise<Sheet> {
  if (fragment.length > LONGEST_FRAGMENT) throw new Error("it is too large");
  if (!fragment.startsWith(PREFIX)) {
    const isNewer = /^#v\d+:/.test(fragment);
    throw new Error(isNewer ? "a newer playground made it" : "it holds no program");
  }
  let value: unknown;
  try {
    value = await unpack(fragment.slice(PREFIX.length));
  } catch (cause) {
    throw new Error("it is damaged, or was cut short", { cause });
  }
  if (value === undefined) throw new Error("it is too large");
  return readSheet(value);
}

/** `undefined` if there is too much. A short link can unpack to hundreds of megabytes. */
async function unpack(encoded: string): Promise<unknown> {
  const binary = atob(encoded.replaceAll("-", "+").replaceAll("_", "/"));
  const packed = new Blob([Uint8Array.from(binary, (char) => char.charCodeAt(0))]);
  const reader = packed.stream().pipeThrough(new DecompressionStream("deflate")).getReader();
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let json = "";
  let bytes = 0;
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    bytes += piece.value.length;
    if (bytes > MOST_BYTES) {
      await reader.cancel();
      return undefined;
    }
    json += decoder.decode(piece.value, { stream: true });
  }
  return JSON.parse(json);
}
