/** Elements. Text from a user's file goes in only as text. */

export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** `title` is for one whose text is a sign. */
export function button(id: string, text: string, press: () => void, title?: string): HTMLButtonElement {
  return create('button', {
    id,
    textContent: text,
    onclick: press,
    ...(title && { title, ariaLabel: title }),
  });
}

/** `titles` is by value. */
export function menu(name: string, titles: Record<string, string>, choose: () => void): HTMLSelectElement {
  const options = Object.entries(titles).map(([value, textContent]) =>
    create('option', { value, textContent }),
  );
  return create('select', { ariaLabel: name, title: name, onchange: choose }, ...options);
}

/** Unlike `disabled`, this leaves the focus where it is. */
export function setEnabled(element: HTMLElement, isEnabled: boolean): void {
  element.ariaDisabled = String(!isEnabled);
}
