/** Runs inside the diagram panel: shows the picture, zooms it, and reports clicks. */
import type { FromPage, ToPage } from '../src/messages';

declare function acquireVsCodeApi(): { postMessage(message: FromPage): void };

const ZOOM_STEP = 1.25;
const LARGEST_FIT = 1.4;

const host = acquireVsCodeApi();
const element = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;
const [canvas, title] = [element('canvas'), element('title')];

/** None while the picture is fitted to the panel. */
let chosenScale: number | undefined;

function rescale(factor = 1): void {
  const svg = canvas.querySelector('svg');
  if (!svg) return;
  const { width, height } = svg.viewBox.baseVal;
  const fit = Math.min(LARGEST_FIT, (canvas.offsetWidth - 2) / width, (canvas.offsetHeight - 2) / height);
  if (factor !== 1) chosenScale = Math.min(8, Math.max(0.05, (chosenScale ?? fit) * factor));
  svg.setAttribute('width', String(width * (chosenScale ?? fit)));
  svg.setAttribute('height', String(height * (chosenScale ?? fit)));
}

function show(message: ToPage): void {
  if ('notice' in message) {
    const notice = document.createElement('p');
    notice.textContent = message.notice;
    title.textContent = '';
    return canvas.replaceChildren(notice);
  }
  if (message.title !== title.textContent) chosenScale = undefined;
  title.textContent = message.title;
  canvas.replaceChildren(new DOMParser().parseFromString(message.svg, 'image/svg+xml').documentElement);
  rescale();
}

window.addEventListener('message', ({ data }: MessageEvent<ToPage>) => show(data));
window.addEventListener('resize', () => rescale());
element('larger').addEventListener('click', () => rescale(ZOOM_STEP));
element('smaller').addEventListener('click', () => rescale(1 / ZOOM_STEP));
element('fit').addEventListener('click', () => {
  chosenScale = undefined;
  rescale();
});
canvas.addEventListener(
  'wheel',
  (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    rescale(ZOOM_STEP ** (-event.deltaY / 100));
  },
  { passive: false },
);
canvas.addEventListener('click', ({ target }) => {
  const node = (target as Element).closest<SVGElement>('[data-start]');
  if (node) host.postMessage({ start: Number(node.dataset.start), end: Number(node.dataset.end) });
});
host.postMessage('ready');
