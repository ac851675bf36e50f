/** The files that are known, by their paths. */
import { Document, type Reading } from './document';
import { editing } from './memo';

export class Workspace {
  private readonly known = new Map<string, Document>();
  private twin: Workspace | undefined;

  constructor(private reading: Reading = {}) {}

  configure(reading: Reading): void {
    if (reading.syntax === this.reading.syntax && reading.require === this.reading.require) return;
    this.reading = reading;
    for (const document of this.known.values()) document.update(document.text, reading);
    this.twin?.configure(reading);
  }

  get documents(): Document[] {
    return [...this.known.values()];
  }

  get(path: string): Document | undefined {
    return this.known.get(path);
  }

  set(path: string, text: string): Document {
    const document = this.known.get(path) ?? new Document(text, path, this.reading);
    if (document.text !== text) editing(() => document.update(text, this.reading));
    this.known.set(path, document);
    return document;
  }

  delete(path: string): void {
    this.known.get(path)?.dispose();
    this.known.delete(path);
    this.twin?.delete(path);
  }

  /** A second workspace, with these texts in place of their files'. It keeps what it knows for the next trial. */
  trial(texts: ReadonlyMap<Document, string>): Workspace {
    const twin = (this.twin ??= new Workspace(this.reading));
    for (const document of this.known.values()) twin.set(document.path, texts.get(document) ?? document.text);
    return twin;
  }
}
