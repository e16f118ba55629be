// A row of tabs that is one stop for the Tab key. The arrow keys move within it.

import { button } from "./dom";

export class Tabs<Name extends string> {
  private names: readonly Name[] = [];

  constructor(
    private readonly list: HTMLElement,
    private readonly choose: (name: Name) => void,
  ) {
    list.addEventListener("keydown", (event) => this.move(event));
  }

  show(names: readonly Name[], chosen: Name, label: (name: Name) => string): void {
    const hadFocus = this.list.contains(document.activeElement);
    this.names = names;
    const tabs = names.map((name) => {
      const tab = button("", () => this.choose(name), label(name));
      tab.role = "tab";
      tab.ariaSelected = String(name === chosen);
      tab.tabIndex = name === chosen ? 0 : -1;
      return tab;
    });
    this.list.replaceChildren(...tabs);
    if (hadFocus) tabs[names.indexOf(chosen)]?.focus();
  }

  private move(event: KeyboardEvent): void {
    const from = [...this.list.children].findIndex((tab) => tab === event.target);
    const moves: Record<string, number | undefined> = {
      ArrowLeft: from - 1,
      ArrowRight: (from + 1) % this.names.length,
      Home: 0,
      End: -1,
    };
    const to = moves[event.key];
    const name = to === undefined ? undefined : this.names.at(to);
    if (name === undefined) return;
    event.preventDefault();
    this.choose(name);
  }
}
