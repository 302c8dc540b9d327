import path from 'node:path';
import type { SourceFile } from '../../../core/formats/source-file.ts';
import { parseBenchFile, projectFromBenchFile } from '../../../core/project/bench-file.ts';
import type { Project } from '../../../core/project/project.ts';
import { readSource } from '../files.ts';

export function readBench(file: string): { project: Project; notices: string[] } {
  const open = (relative: string): SourceFile =>
    readSource(path.isAbsolute(relative) ? relative : path.join(path.dirname(file), relative));
  return projectFromBenchFile(parseBenchFile(readSource(file)), file, open);
}
