import { freshId, subjectsOf, type Circuit, type Project } from './project.ts';

export function newCircuit(project: Project, name: string, text: string): Circuit {
  return {
    id: freshId('bench', subjectsOf(project)),
    name,
    kind: 'circuit',
    text,
    files: {},
    curveId: null,
    mode: 'positive',
  };
}
