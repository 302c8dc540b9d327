import type { Outcome } from '../base/errors.ts';
import { sourcesOf } from '../project/project.ts';
import type { Source } from '../project/source.ts';
import type { Material } from '../studies/setup.ts';
import type { ReportContent } from './content.ts';
import { curveSection, readingsSection, studySection } from './data-sections.ts';
import { markup, Markup, type Content } from './markup.ts';
import { sourceSection } from './source-section.ts';

/** A second guard behind the escaping: the page may run nothing and fetch nothing. */
const POLICY = new Markup(`default-src 'none'; img-src data:; style-src 'unsafe-inline'`);

const STYLE = new Markup(`
body { max-width: 960px; margin: 32px auto; padding: 0 20px; color: #1b2028; background: #fff;
  font: 14px/1.5 Inter, system-ui, sans-serif; font-variant-numeric: tabular-nums; overflow-wrap: break-word }
h2 { margin: 40px 0 8px; padding-top: 16px; border-top: 1px solid #d5d9e0 }
h3 { margin: 22px 0 6px; font-size: 14px }
.muted, figcaption { color: #5b6472 }
.notes { white-space: pre-wrap }
.problem { color: #b3261e }
pre { padding: 8px 12px; background: #f5f6f8; white-space: pre-wrap }
.panels { display: grid; grid-template-columns: 1fr 1fr; gap: 20px }
figure { margin: 0; font-size: 12px }
img { display: block; max-width: 100%; max-height: 340px; margin-bottom: 4px }
.scrolls { max-height: 440px; overflow: auto }
table { border-collapse: collapse; font-size: 12px }
th { position: sticky; top: 0; background: #f5f6f8 }
th, td { padding: 2px 6px; border-bottom: 1px solid #eceef2; vertical-align: top }
.text { text-align: left; padding-right: 14px }
.number { text-align: right; white-space: nowrap }
figure > svg { max-width: 100%; height: auto }
@media print { .scrolls { max-height: none; overflow: visible } figure { break-inside: avoid } }
`);

function section<Value>(title: string, outcome: Outcome<Value>, body: (value: Value) => Content): Markup {
  const content = outcome.problem ? markup`<p class="problem">${outcome.problem.message}</p>` : body(outcome.value);
  return markup`<section><h2>${title}</h2>\n${content}</section>\n`;
}

function materialOf(source: Source, { project, curves }: ReportContent): Material | undefined {
  const index = project.curves.findIndex(({ id }) => id === source.curveId);
  const outcome = index < 0 ? undefined : curves[index];
  const analysis = outcome && !outcome.problem ? outcome.value : undefined;
  return analysis && { name: project.curves[index].name, model: project.curves[index].model, analysis };
}

/** One HTML file with no script, which refers to nothing outside itself. */
export function reportPage(content: ReportContent): string {
  const { project, sources, curves, readings, studies } = content;
  const sections = [
    sourcesOf(project).map((source, index) =>
      section(`${source.kind === 'capture' ? 'Capture' : 'Bench'}: ${source.name}`, sources[index], (result) =>
        sourceSection(source, result, materialOf(source, content)),
      ),
    ),
    project.curves.map((set, index) => section(`Curve: ${set.name}`, curves[index], (fits) => curveSection(set, fits))),
    project.readings.map((set, index) =>
      section(`Readings: ${set.name}`, readings[index], (comparison) => readingsSection(set, comparison)),
    ),
    project.studies.map(({ kind }, index) => section(`Study: ${kind}`, studies[index], studySection)),
  ];
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${project.name}</title>
<style>${STYLE}</style>
</head>
<body><main>
<h1>${project.name}</h1>
${project.description && markup`<p>${project.description}</p>`}
${project.notes && markup`<h3>Notes</h3><p class="notes">${project.notes}</p>`}
${sections}</main></body>
</html>
`.source;
}
