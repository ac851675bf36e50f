/** A term's diagram, with its boxes. A click on a node selects its source. */
import { JOBS } from '../../server/src/commands/catalogue';
import type { PanelOwner } from '../src/messages';
import { Canvas } from './canvas';
import { create } from './dom';
import { View } from './view';

export class DiagramView extends View {
  private readonly canvas = new Canvas('Diagram', 0.85);
  private readonly types = create('input', {
    id: 'types',
    type: 'checkbox',
    checked: true,
    onchange: () => void this.refresh(),
  });

  constructor(owner: PanelOwner) {
    super(owner);
    const { canvas } = this;
    this.heading.append(create('label', {}, this.types, 'Types'), canvas.zoomButtons);
    this.element.append(this.notice, canvas.element);
    canvas.element.addEventListener('click', ({ target }) => {
      const node = (target as Element).closest<SVGElement>('[data-start]');
      if (node) owner.select({ start: Number(node.dataset.start), end: Number(node.dataset.end) });
    });
  }

  async refresh(): Promise<void> {
    const { canvas, title } = this;
    const result = await this.ask(JOBS.diagram.command, { types: this.types.checked });
    if (!result) return;
    const isNew = result.summary !== title.textContent;
    title.textContent = result.summary;
    canvas.show(result.text, isNew);
    if (isNew) canvas.centre('.dot');
  }
}
