import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { nematicIn } from '../../support/cli.ts';
import { ROOT, scratchFolder } from '../../support/files.ts';
import { inputs } from '../../support/rounds.ts';

const PAGES = [
  'README.md',
  ...readdirSync(path.join(ROOT, 'docs'), { recursive: true, encoding: 'utf8' }).map((name) => path.join('docs', name)),
].filter((name) => name.endsWith('.md'));
const textOf = (page) => readFileSync(path.join(ROOT, page), 'utf8');

/** The arguments of each command that stands on a line of its own, but for those that stay open. */
const commandsIn = (page) =>
  [...textOf(page).matchAll(/^ *(?:npx )?nematic (?!serve)(.*?)(?: +#.*)?$/gm)].map(([, line]) =>
    line.match(/(?:"[^"]*"|'[^']*'|\S)+/g).map((word) => word.replaceAll(/["']/g, '')),
  );

const WITH_COMMANDS = PAGES.filter((page) => commandsIn(page).length > 0);

test.for(inputs(WITH_COMMANDS, (page) => !page.includes('reference')))(
  'the commands in %s run',
  { timeout: 120_000 },
  (page) => {
    const scratch = scratchFolder();
    symlinkSync(path.join(ROOT, 'projects'), scratch.at('projects'), 'junction');
    for (const args of commandsIn(page)) {
      const { status, stdout, stderr } = nematicIn(scratch.folder, ...args);
      expect(status, `nematic ${args.join(' ')}\n${stderr}`).toBe(0);
      expect(stdout + stderr).toMatch(/\S/);
    }
    scratch.remove();
  },
);

test('every link to a heading finds it', () => {
  const anchorsOf = (page) =>
    [...textOf(page).matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
      heading
        .toLowerCase()
        .replaceAll(/[^\p{L}\p{N} _-]/gu, '')
        .replaceAll(' ', '-'),
    );
  const broken = PAGES.flatMap((page) =>
    [...textOf(page).matchAll(/\]\((?!https?:)([^)#]*)#([^)]+)\)/g)]
      .filter(([, file, anchor]) => !anchorsOf(file ? path.join(path.dirname(page), file) : page).includes(anchor))
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});

test('every link leads to a file, and every page is linked to', () => {
  const targets = PAGES.flatMap((page) =>
    [...textOf(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) => path.join(path.dirname(page), target)),
  );
  expect(targets.filter((target) => !existsSync(path.join(ROOT, target)))).toEqual([]);
  expect(PAGES.filter((page) => page !== 'README.md' && !targets.includes(page))).toEqual([]);
});
