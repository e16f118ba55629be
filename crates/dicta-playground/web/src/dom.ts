// Building the page. Strings only ever become text nodes.

export type Child = Node | string;

export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  if (className !== "") element.className = className;
  element.append(...children);
  return element;
}

export function button(className: string, act: () => void, ...label: Child[]): HTMLButtonElement {
  const element = h("button", className, ...label);
  element.type = "button";
  element.addEventListener("click", act);
  return element;
}

export function closeButton(act: () => void): HTMLButtonElement {
  const element = button("quiet", act, "×");
  element.ariaLabel = "Close";
  return element;
}

/** An element of `index.html`. */
export function find<T extends HTMLElement>(id: string, sort: new () => T): T {
  const element = document.getElementById(id);
  if (!(element instanceof sort)) throw new Error(`the page has no ${sort.name} "${id}"`);
  return element;
}

/** The compiler's messages have their code between backticks. */
export function prose(text: string): Child[] {
  return text.split(/`([^`\n]+)`/).map((part, index) => (index % 2 ? h("code", "", part) : part));
}

export function onSubmit(form: HTMLFormElement, act: () => void): void {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    act();
  });
}
