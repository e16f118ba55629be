// One message at the top of the page, perhaps with something to do about it.

import { button, closeButton, find, h } from "./dom";

export interface Offer {
  label: string;
  act: () => void;
}

const element = find("notice", HTMLElement);

export function notify(message: string, offer?: Offer): void {
  element.replaceChildren(h("span", "", message));
  if (offer !== undefined) element.append(button("", offer.act, offer.label));
  element.append(closeButton(dismiss));
}

export function dismiss(): void {
  element.replaceChildren();
}

export function reason(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
