// Every library is bundled, so each build carries the notices of those in it. Vite's own list leaves out the
// workers' libraries, where each one's source is, and any licence that is kept in a README.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';

const HEADING = `# Licences

This build holds the packages below.
`;

/** The folders of the packages in the build under way. Its workers are bundled before it ends. */
const bundled = new Set<string>();

function licenceIn(folder: string): string {
  const texts = (names: RegExp): string[] =>
    readdirSync(folder)
      .filter((name) => names.test(name))
      .map((name) => readFileSync(join(folder, name), 'utf8').trim());
  const text =
    texts(/^(licen[cs]e|copying|notice)/i).join('\n\n') ||
    /^#+ licen[cs].*\n([^]+)/im.exec(texts(/^readme\.md$/i).join())?.[1];
  if (!text) throw new Error(`${folder} is bundled, but has no licence's text.`);
  return text.trim();
}

/** A manifest may name its repository as a git URL, or as "owner/name" on GitHub. */
function webAddress(repository: string): string {
  const place = repository.replace(/^(git\+)?\w+:\/\/(git@)?|^git@|^github:|\.git$/g, '').replace(':', '/');
  return `https://${/^[^/]+\./.test(place) ? '' : 'github.com/'}${place}`;
}

function noticesOf(folders: string[]): string {
  const firstWith = new Map<string, string>();
  const entries = folders.map((folder) => {
    const { name, version, license, repository } = JSON.parse(
      readFileSync(join(folder, 'package.json'), 'utf8'),
    );
    const source = repository
      ? webAddress(repository.url ?? repository)
      : `https://www.npmjs.com/package/${name}`;
    // Over a hundred of stdlib's packages share a few long texts.
    const text = licenceIn(folder);
    const first = firstWith.get(text);
    if (!first) firstWith.set(text, name);
    return `## ${name} - ${version} (${license}), source at ${source}\n\n${first ? `The text is that of ${first}, above.` : text}\n`;
  });
  return [HEADING, ...entries].join('\n');
}

/** Enough for a worker, whose page writes the list. */
export const findPackages: Plugin = {
  name: 'find-packages',
  renderChunk(_, { moduleIds }) {
    for (const id of moduleIds) {
      const folder = /^(?!\0).*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(id.replaceAll('\\', '/'));
      if (folder) bundled.add(folder[0]);
    }
  },
};

export const notices: Plugin = {
  ...findPackages,
  name: 'notices',
  generateBundle() {
    this.emitFile({ type: 'asset', fileName: 'licenses.md', source: noticesOf([...bundled].toSorted()) });
    bundled.clear();
  },
};
