/** Runs inside the diagram panel. */

import type { FromPage, ToPage } from '../src/messages';
import { DiagramView } from './diagram-view';

declare function acquireVsCodeApi(): { postMessage(message: FromPage): void };

const host = acquireVsCodeApi();
const view = new DiagramView(document.body, (message) => host.postMessage(message));
window.addEventListener('message', ({ data }: MessageEvent<ToPage>) => view.show(data));
host.postMessage({ types: true });
