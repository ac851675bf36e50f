/** The panel about the item at the cursor, in VS Code and in the playground. client/media/panel.css has its style. */
import type { Panel, PanelOwner, ViewName } from '../src/messages';
import { DiagramView } from './diagram-view';
import { create } from './dom';
import { GraphView } from './graph-view';
import { StepsView } from './steps-view';
import type { View } from './view';

const TITLES: Record<ViewName, string> = { diagram: 'Boxes', steps: 'Steps', graph: 'Sharing graph' };
const NAMES = Object.keys(TITLES) as ViewName[];

/** Only the open view is on the page, and only that asks the server. */
export class TabbedPanel implements Panel {
  private readonly views: Record<ViewName, View>;
  private readonly tabs = NAMES.map((name) =>
    create('button', {
      id: `${name}-tab`,
      role: 'tab',
      textContent: TITLES[name],
      onclick: () => this.open(name),
    }),
  );
  private name: ViewName = 'diagram';

  constructor(root: HTMLElement, owner: PanelOwner) {
    this.views = {
      diagram: new DiagramView(owner),
      steps: new StepsView(owner),
      graph: new GraphView(owner),
    };
    const list = create('div', { role: 'tablist', ariaLabel: 'Views' }, ...this.tabs);
    list.addEventListener('keydown', ({ key }) => {
      const by = { ArrowLeft: NAMES.length - 1, ArrowRight: 1 }[key];
      if (by === undefined) return;
      const index = (NAMES.indexOf(this.name) + by) % NAMES.length;
      this.tabs[index].focus();
      this.open(NAMES[index]);
    });
    root.classList.add('panel');
    root.append(list, this.views[this.name].element);
    this.markTab();
  }

  refresh(): void {
    void this.views[this.name].refresh();
  }

  open(name: ViewName): void {
    const [old, view] = [this.views[this.name], this.views[name]];
    if (old !== view) {
      old.hide();
      old.element.replaceWith(view.element);
    }
    this.name = name;
    this.markTab();
    this.refresh();
  }

  private markTab(): void {
    this.views[this.name].element.ariaLabel = TITLES[this.name];
    NAMES.forEach((name, index) =>
      Object.assign(this.tabs[index], {
        ariaSelected: String(name === this.name),
        tabIndex: name === this.name ? 0 : -1,
      }),
    );
  }
}
