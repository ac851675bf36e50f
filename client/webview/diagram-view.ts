import type { FromPage, ToPage } from '../src/messages';

/** Shows a diagram in an element: zooms it, hides its types, and reports clicks. client/media/diagram.css has its style. */

const ZOOM_STEP = 1.25;
/** A picture opens at a size in this range, and scrolls if it is then too large. */
const READABLE = { least: 0.85, most: 1.4 };

export class DiagramView {
  private readonly title = create('span', { id: 'title' });
  private readonly notice = create('p', { id: 'notice', role: 'status' });
  private readonly canvas = create('div', { id: 'canvas', tabIndex: 0, role: 'group', ariaLabel: 'Diagram' });
  /** None until the user zooms. */
  private scale: number | 'fit' | undefined;

  constructor(root: HTMLElement, tell: (message: FromPage) => void) {
    const button = (id: string, text: string, title: string, press: () => void): HTMLElement =>
      create('button', { id, textContent: text, title, ariaLabel: title, onclick: press });
    const types: HTMLInputElement = create('input', {
      id: 'types',
      type: 'checkbox',
      checked: true,
      onchange: () => tell({ types: types.checked }),
    });
    const [bar, label] = [create('div', { className: 'bar' }), create('label', {})];
    label.append(types, 'Types');
    bar.append(
      this.title,
      label,
      button('smaller', '−', 'Zoom out', () => this.zoom(1 / ZOOM_STEP)),
      button('fit', 'Fit', 'Fit to the panel', () => this.rescale((this.scale = 'fit'))),
      button('larger', '+', 'Zoom in', () => this.zoom(ZOOM_STEP)),
    );
    root.classList.add('diagram');
    root.append(bar, this.notice, this.canvas);

    new ResizeObserver(() => this.rescale()).observe(this.canvas, { box: 'border-box' });
    this.canvas.addEventListener(
      'wheel',
      (event) => {
        if (!event.ctrlKey && !event.metaKey) return;
        event.preventDefault();
        this.zoom(ZOOM_STEP ** (-event.deltaY / 100));
      },
      { passive: false },
    );
    this.canvas.addEventListener('click', ({ target }) => {
      const node = (target as Element).closest<SVGElement>('[data-start]');
      if (node) tell({ start: Number(node.dataset.start), end: Number(node.dataset.end) });
    });
  }

  /** Under a notice, the last picture stays, dimmed. */
  show(message: ToPage): void {
    const { canvas, title } = this;
    this.notice.textContent = 'notice' in message ? message.notice : '';
    canvas.classList.toggle('stale', 'notice' in message);
    if ('notice' in message) return;
    const isNew = message.title !== title.textContent;
    const { scrollLeft, scrollTop } = canvas;
    if (isNew) this.scale = undefined;
    title.textContent = message.title;
    canvas.replaceChildren(new DOMParser().parseFromString(message.svg, 'image/svg+xml').documentElement);
    this.rescale();
    canvas.scrollTo(scrollLeft, scrollTop);
    const root = canvas.querySelector('.dot')?.getBoundingClientRect();
    const frame = canvas.getBoundingClientRect();
    if (isNew && root) canvas.scrollTo(canvas.scrollLeft + root.left - frame.left - frame.width / 2, 0);
  }

  private zoom(factor: number): void {
    this.scale = Math.min(8, Math.max(0.05, this.rescale() * factor));
    this.rescale();
  }

  private rescale(chosen = this.scale): number {
    const svg = this.canvas.querySelector('svg');
    if (!svg) return 1;
    const { width, height } = svg.viewBox.baseVal;
    const fit = Math.min(
      READABLE.most,
      (this.canvas.offsetWidth - 2) / width,
      (this.canvas.offsetHeight - 2) / height,
    );
    const scale = chosen === 'fit' ? fit : (chosen ?? Math.max(READABLE.least, fit));
    svg.setAttribute('width', String(Math.max(0, width * scale)));
    svg.setAttribute('height', String(Math.max(0, height * scale)));
    return scale;
  }
}

export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
): HTMLElementTagNameMap[Tag] {
  return Object.assign(document.createElement(tag), properties);
}
