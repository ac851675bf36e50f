import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const proseOf = (path) => readFileSync(path, 'utf8').replace(/```.*?```/gs, '');

/** As GitHub and VS Code make them from the headings. */
const anchorsIn = (path) =>
  Array.from(proseOf(path).matchAll(/^#+ (.*)$/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

/** The links and pictures of a page, but for those on the web. */
const linksIn = (path) =>
  Array.from(
    proseOf(path)
      .replace(/`.*?`/g, '')
      .matchAll(/(?:\]\(|src=")(?!https:)([^)"]*)/g),
    ([, link]) => link,
  );

function leadsSomewhere(page, link) {
  const [file, anchor] = link.split('#');
  const target = file ? join(dirname(page), file) : page;
  return existsSync(target) && (anchor === undefined || anchorsIn(target).includes(anchor));
}

describe('the links', () => {
  const pagesIn = (folder) =>
    readdirSync(folder).flatMap((name) => (name.endsWith('.md') ? join(folder, name) : []));

  for (const folder of ['.', 'docs', 'dist/help'])
    it(`of the pages in ${folder}/ lead somewhere`, () => {
      const links = pagesIn(folder).flatMap((page) => linksIn(page).map((link) => [page, link]));
      assert.notDeepEqual(links, []);
      assert.deepEqual(
        links.filter(([page, link]) => !leadsSomewhere(page, link)),
        [],
      );
    });
});
