/** A button that opens a list of commands. The browser closes the list, at Escape or at a click elsewhere. */
import { create } from '../webview/dom';
import { redraw } from './page';

export type MenuItem = readonly [title: string, run: () => unknown];

const MARGIN = 8;

export class Menu {
  readonly element = create('div', { className: 'menu', hidden: true });
  private readonly list = create('div', { popover: 'auto', role: 'group' });

  constructor(title: string) {
    const { list } = this;
    const button = create('button', { textContent: title, popoverTargetElement: list });
    list.ariaLabel = title;
    list.addEventListener('beforetoggle', () => {
      const { bottom, right } = button.getBoundingClientRect();
      const free = Math.max(MARGIN, document.documentElement.clientWidth - right);
      Object.assign(list.style, { top: `${bottom + scrollY}px`, right: `${free}px` });
    });
    this.element.append(button, list);
    this.element.addEventListener('keydown', (event) => {
      const items = [...list.querySelectorAll('button')];
      const at = items.indexOf(event.target as HTMLButtonElement);
      const next = { ArrowDown: (at + 1) % items.length, ArrowUp: Math.max(0, at) - 1 }[event.key];
      if (next === undefined) return;
      event.preventDefault();
      if (!list.matches(':popover-open')) button.click();
      items.at(next)?.focus();
    });
  }

  /** A menu without items is not shown. */
  fill(items: readonly MenuItem[]): void {
    const buttons = items.map(([textContent, run]) =>
      create('button', { textContent, onclick: () => (this.list.hidePopover(), void run()) }),
    );
    this.element.hidden = items.length === 0;
    redraw(this.list, ...buttons);
  }
}
