import type { Drive } from '../addressing/scheme.ts';
import { InputError } from '../base/errors.ts';
import type { BenchSource } from '../bench/bench.ts';
import type { RunSink } from '../capture/run-sink.ts';
import type { ShadeImage } from '../image/shade-image.ts';
import type { CurveAnalysis } from '../optics/fit.ts';
import type { ModelName } from '../optics/models.ts';
import { materialResponse, type GlassMode, type GlassResponse } from '../optics/response.ts';
import type { Physics } from '../physics/settings.ts';

export interface SchemeSetup {
  drive: Drive;
  image: ShadeImage;
}

export interface Material {
  name: string;
  model: ModelName;
  analysis: CurveAnalysis;
}

/** What a study runs on. */
export interface StudySetup extends SchemeSetup {
  mode: GlassMode;
  material: Material | null;
  physics?: Physics;
  /** A bench of parts and wires, which only a sweep can study. It takes the place of the drive and the image. */
  circuit?: BenchSource;
  /** Lends somewhere other than memory for each run of the circuit. */
  withSink?: <T>(run: (sink: RunSink) => T) => T;
}

/** A study cut into parts that any thread can measure, in any order. */
export interface StudyPlan<Part, Result> {
  size: number;
  measure(index: number): Part;
  conclude(parts: Part[]): Result;
}

export function responseOf({ material, mode }: StudySetup): GlassResponse | undefined {
  return material ? materialResponse(material.analysis, material.model, mode) : undefined;
}

export function requireMaterial({ material }: StudySetup): Material {
  if (material) return material;
  throw new InputError(
    "This study needs the glass's measured curve.",
    {},
    { text: 'Choose a material for the bench.', flag: '--curve' },
  );
}
