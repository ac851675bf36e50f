/** A border between two panes, which the pointer and the arrow keys move. The browser remembers where it stands. */
import Split from 'split.js';
import { create } from '../webview/dom';
import { load, store } from './storage';

/** In percent of the two panes' width. */
const [LEAST, STEP] = [15, 5];

export function splitBetween(first: HTMLElement, second: HTMLElement, label: string, initial: number): void {
  const key = `size:${first.id}`;
  const border = create('div', {
    className: 'border',
    role: 'separator',
    tabIndex: 0,
    ariaLabel: label,
    ariaOrientation: 'vertical',
  });
  const split = Split([first, second], {
    minSize: 0,
    snapOffset: 0,
    gutterSize: 7,
    gutter: () => border,
    // A pane that is hidden then leaves its room to the other.
    elementStyle: (_, size) => ({ 'flex-grow': size }),
    gutterStyle: () => ({}),
    onDragEnd: ([size]) => move(size),
  });
  const move = (wanted: number, isKept = true): void => {
    const size = Math.round(Math.max(LEAST, Math.min(100 - LEAST, wanted)));
    split.setSizes([size, 100 - size]);
    border.ariaValueNow = String(size);
    if (isKept) store(key, String(size));
  };
  border.onkeydown = ({ key: pressed }) => {
    const by = { ArrowLeft: -STEP, ArrowRight: STEP }[pressed];
    if (by) move(Number(border.ariaValueNow) + by);
  };
  move(Number(load(key)) || initial, false);
}
