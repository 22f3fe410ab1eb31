// The development server that `npm start` runs, in a checkout where nothing has been built.
import { cpSync, symlinkSync } from 'node:fs';
import { resolve } from 'node:path';
import { createLogger, createServer } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../support/files.ts';
import { COARSE, linkTo, useExplorer } from './explorer.ts';

const open = useExplorer(COARSE);
const SOURCES = [
  'examples',
  'public',
  'scripts',
  'shaders',
  'src',
  'index.html',
  'package.json',
  'vite.config.ts',
];

test('the first start prints no error, and the page loads only once', async () => {
  const path = scratchFolder();
  for (const name of SOURCES) cpSync(name, path(name), { recursive: true });
  symlinkSync(resolve('node_modules'), path('node_modules'), 'junction');
  const complaints = [];
  const complain = (message) => complaints.push(message);
  const server = await createServer({
    root: path(),
    cacheDir: path('cache'),
    customLogger: { ...createLogger('silent'), warn: complain, warnOnce: complain, error: complain },
    server: { host: '127.0.0.1', port: 0, fs: { allow: [path(), resolve('node_modules')] } },
  });
  onTestFinished(() => server.close());
  await server.listen();

  const explorer = await open(server.resolvedUrls.local[0] + linkTo({ size: 64, patches: 2 }), {
    init: () => (sessionStorage.loads = Number(sessionStorage.loads ?? 0) + 1),
  });
  await explorer.drawn();
  await explorer.page.getByRole('button', { name: 'Tour', exact: true }).click();
  await explorer.page.waitForSelector('#tour math');
  expect(complaints).toEqual([]);
  expect(await explorer.page.evaluate(() => sessionStorage.loads)).toBe('1');
});
