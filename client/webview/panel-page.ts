/** Runs inside VS Code's panel. */
import { createBirpc } from 'birpc';
import type { Panel, PanelOwner, ViewName } from '../src/messages';
import { TabbedPanel, termTabs } from './panel';

declare function acquireVsCodeApi(): { postMessage(message: unknown): void };

const host = acquireVsCodeApi();
const owner = createBirpc<PanelOwner & { ready(): void }, Panel>(
  {
    refresh: () => panel.refresh(),
    outdate: () => panel.outdate(),
    open: (view, takesKeys) => (takesKeys ? panel.enter(view) : panel.open(view)),
  },
  {
    post: (message) => host.postMessage(message),
    on: (receive) => window.addEventListener('message', ({ data }) => void receive(data)),
    timeout: -1,
  },
);
const panel: TabbedPanel<ViewName> = new TabbedPanel(
  document.body,
  termTabs({
    run: (command, options) => owner.run(command, options),
    select: (span) => void owner.select(span),
    apply: (action) => void owner.apply(action),
    save: (fileName, svg) => void owner.save(fileName, svg),
  }),
);
void owner.ready();
