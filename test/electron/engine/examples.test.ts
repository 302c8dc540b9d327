import { afterAll, expect, test } from 'vitest';
import { analyseCurve } from '../../../core/optics/fit.ts';
import { usableFit } from '../../../core/optics/response.ts';
import { glassText } from '../../../core/panel/thresholds.ts';
import { diagnose } from '../../../core/project/diagnose.ts';
import { sourcesOf } from '../../../core/project/project.ts';
import { recipeOf } from '../../../core/project/recipe.ts';
import { exampleNames } from '../../../electron/engine/examples.ts';
import { warmEngine } from '../../support/engine.ts';
import { scratchFolder } from '../../support/files.ts';

const engine = warmEngine();
const scratch = scratchFolder();
afterAll(async () => {
  await engine.close();
  scratch.remove();
});

const FINDINGS = {
  'am-board': ['timing-capacitor', 'lcd-supply-low', 'lcd-supply-low', 'input-level', 'input-level', 'input-level'],
  'faulty-h0488-no-flip': ['dc-on-glass'],
  'faulty-h0550-no-wait': ['write-while-busy', 'not-initialised'],
  'faulty-hd44780-miswired': ['miswired', 'not-checkable'],
  'faulty-hd44780-short-waits': ['busy-on-slow-module'],
  'faulty-ht1621-three-commons': ['data-on-unused-common'],
  'real-shadows': ['ghosting'],
  'hd44780-backpack': ['stray-edge'],
  'hd44780-replay': ['not-checkable'],
  'faulty-m8438a-fast-clock': ['clock-rate', 'clock-rate'],
};

async function runOf(target) {
  const opened = await engine.open(target);
  return { ...opened, run: await engine.run(recipeOf(sourcesOf(opened.project)[0], opened.project)) };
}

test.for(exampleNames())(
  '%s runs, lights part of its glass or uses its bus, and raises only the findings that it is meant to',
  async (name) => {
    const { run, notices, project } = await runOf(name);
    const { curveId, physics } = sourcesOf(project)[0];
    const curve = project.curves.find(({ id }) => id === curveId);
    const findings = diagnose(run, curve && usableFit(analyseCurve(curve.points), curve.model), physics);
    expect([findings.map(({ rule }) => rule), notices]).toEqual([FINDINGS[name] ?? [], []]);
    expect(name.startsWith('bus-') ? run.transferCount : run.shades.length).toBeGreaterThan(1);
  },
);

test('a pin-level run reopens from its project with its text, findings and transfers', async () => {
  const { run, ...documents } = await runOf('faulty-h0550-no-wait');
  await engine.saveProjectFile(scratch.at('a.nematic'), documents);
  const reopened = (await runOf(scratch.at('a.nematic'))).run;
  expect(reopened).toEqual(run);
  expect(glassText(reopened.glass, reopened.panel)[0]).toMatch(/^NAC/);
});

test('a bench with a mistake in it is still saved', async () => {
  const { project, view } = await engine.open('m8438a-digits');
  const circuits = [{ ...project.circuits[0], text: 'parts: { half: [typed' }];
  await engine.saveProjectFile(scratch.at('b.nematic'), { project: { ...project, circuits }, view });
  expect((await engine.open(scratch.at('b.nematic'))).project.circuits).toEqual(circuits);
});
