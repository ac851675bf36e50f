/** A picture that zooms and scrolls. */
import { button, create } from './dom';

const ZOOM_STEP = 1.25;
const PADDING = 32;
const LARGEST_AT_FIRST = 1.4;

export class Canvas {
  readonly element: HTMLElement;
  readonly zoomButtons = create(
    'span',
    { className: 'together' },
    button('smaller', '−', () => this.zoom(1 / ZOOM_STEP), 'Zoom out'),
    button('fit', 'Fit', () => this.rescale((this.scale = 'fit')), 'Fit to the panel'),
    button('larger', '+', () => this.zoom(ZOOM_STEP), 'Zoom in'),
  );
  /** None until the user zooms. */
  private scale: number | 'fit' | undefined;

  /** A picture opens at no less than `smallestAtFirst` times its size, and scrolls if it is then too large. */
  constructor(
    name: string,
    private readonly smallestAtFirst: number,
  ) {
    this.element = create('div', { id: 'canvas', tabIndex: 0, role: 'group', ariaLabel: name });
    new ResizeObserver(() => this.rescale()).observe(this.element, { box: 'border-box' });
    this.element.addEventListener(
      'wheel',
      (event) => {
        if (!event.ctrlKey && !event.metaKey) return;
        event.preventDefault();
        this.zoom(ZOOM_STEP ** (-event.deltaY / 100));
      },
      { passive: false },
    );
  }

  /** Unless it `isNew`, it is zoomed and scrolled as the one before was. */
  show(svg: string, isNew: boolean): void {
    const { element } = this;
    const { scrollLeft, scrollTop } = element;
    if (isNew) this.scale = undefined;
    element.replaceChildren(new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement);
    this.rescale();
    element.scrollTo(scrollLeft, scrollTop);
  }

  /** Scrolls to the top, with a part of the picture in the middle. */
  centre(selector: string): void {
    const { element } = this;
    const [part, frame] = [
      element.querySelector(selector)?.getBoundingClientRect(),
      element.getBoundingClientRect(),
    ];
    if (part) element.scrollTo(element.scrollLeft + part.left - frame.left - frame.width / 2, 0);
  }

  /** Scrolls as little as it takes to show each of these groups of parts. Where they do not all fit, the later ones come first. */
  reveal(selectors: readonly string[], behavior: ScrollBehavior = 'instant'): void {
    const { element } = this;
    const frame = element.getBoundingClientRect();
    const view = { x: frame.x, y: frame.y };
    for (const selector of selectors) {
      const boxes = Array.from(element.querySelectorAll(selector), (part) => part.getBoundingClientRect());
      if (boxes.length === 0) continue;
      const moved = (axis: 'x' | 'y', size: 'width' | 'height'): number => {
        const start = Math.min(...boxes.map((box) => box[axis])) - PADDING;
        const end = Math.max(...boxes.map((box) => box[axis] + box[size])) + PADDING - frame[size];
        return Math.max(Math.min(start, end), Math.min(view[axis], Math.max(start, end)));
      };
      [view.x, view.y] = [moved('x', 'width'), moved('y', 'height')];
    }
    element.scrollBy({ left: view.x - frame.x, top: view.y - frame.y, behavior });
  }

  private zoom(factor: number): void {
    this.scale = Math.min(8, Math.max(0.05, this.rescale() * factor));
    this.rescale();
  }

  private rescale(chosen = this.scale): number {
    const { element } = this;
    const svg = element.querySelector('svg');
    if (!svg) return 1;
    const { width, height } = svg.viewBox.baseVal;
    const fit = Math.min(
      LARGEST_AT_FIRST,
      (element.offsetWidth - 2) / width,
      (element.offsetHeight - 2) / height,
    );
    const scale = chosen === 'fit' ? fit : (chosen ?? Math.max(this.smallestAtFirst, fit));
    svg.setAttribute('width', String(Math.max(0, width * scale)));
    svg.setAttribute('height', String(Math.max(0, height * scale)));
    return scale;
  }
}
