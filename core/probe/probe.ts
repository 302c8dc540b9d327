import { findingOf, type Finding } from '../base/findings.ts';
import { ignoreProgress, type Progress } from '../base/progress.ts';
import {
  captureInfo,
  spanOfWindow,
  type Capture,
  type CaptureInfo,
  type Span,
  type TimeWindow,
} from '../capture/capture.ts';
import type { CaptureSink } from '../capture/channel-writer.ts';
import { MemoryRun } from '../capture/memory-run.ts';
import type { CaptureReader } from '../capture/reader.ts';
import { checkSpan, glassOf, integratePanel, type PanelVoltages } from '../panel/integrate.ts';
import type { GlassRange } from '../panel/thresholds.ts';
import type { Analysis } from './analysis.ts';
import { windowNotes } from './checks/notes.ts';
import type { ProbedDrive } from './drive.ts';
import { hintsOf } from './hints.ts';
import { capturedLines, findBaseline } from './pieces/baseline.ts';
import { sliceOf } from './pieces/read-piece.ts';
import { sweep } from './pieces/sweep.ts';
import type { ProbeSettings } from './settings.ts';
import { lengthOf, overlapOf } from './statistics.ts';

export interface Probed {
  /** With its glass, and after its own channels any that were made up: inferred commons, or a difference's 0 V. */
  capture: CaptureInfo;
  inferred: string[];
  drive: ProbedDrive;
  /** What the panel covers. */
  span: Span;
  /** What was checked for faults. */
  checked: Span;
  panel: PanelVoltages;
  range: GlassRange;
  findings: Finding[];
}

export interface ProbeOptions {
  /** In seconds. Without one, the whole capture is checked and the panel is that of the last whole AC cycle. */
  window?: TimeWindow;
  /** Takes the probed capture's channels. These are whole, so the whole capture is then read, whatever the window. */
  sink?: Pick<CaptureSink, 'append'>;
  progress?: Progress;
}

/** Joins the panels of a span's parts. */
function joinPanels(a: PanelVoltages | undefined, b: PanelVoltages, shareOfB: number): PanelVoltages {
  if (!a) return b;
  return {
    ...b,
    vrms: b.vrms.map((volts, at) => Math.sqrt(shareOfB * volts ** 2 + (1 - shareOfB) * a.vrms[at] ** 2)),
    dc: b.dc.map((volts, at) => shareOfB * volts + (1 - shareOfB) * a.dc[at]),
  };
}

/** The channels that the probe makes up or corrects. The others are copied as they are. */
function madeChannels(found: Analysis, source: CaptureInfo): number[] {
  const coupled = found.observations.find(({ rule }) => rule === 'ac-coupled')?.pins ?? [];
  const { com, seg } = glassOf(found.capture);
  return [...com, ...seg].filter((channel) => {
    const own = source.channels.at(channel);
    return !own || own.kind === 'logic' || coupled.includes(own.name);
  });
}

/** Reads a capture of any length as the pins of a glass, a piece at a time. */
export function probeReader(reader: CaptureReader, settings: ProbeSettings, options: ProbeOptions = {}): Probed {
  const { info } = reader;
  const { sink, progress = ignoreProgress } = options;
  const hints = hintsOf(info.channels, settings);
  const window = spanOfWindow(info, options.window);
  if (window) checkSpan(info, window);
  const { start, end } = sink ? info : (window ?? info);
  const checked = { start: Math.floor(start), end: Math.ceil(end) };
  const found = findBaseline(reader, hints, checked);
  const made = madeChannels(found, info);
  let panel: PanelVoltages | undefined;
  const visit = (piece: Capture, span: Span): void => {
    for (const channel of made) sink?.append(channel, sliceOf(piece.channels[channel], span));
    const part = window && overlapOf(span, window);
    if (part && lengthOf(part) > 0)
      panel = joinPanels(panel, integratePanel(piece, part), lengthOf(part) / (part.end - window.start));
  };
  const { last, findings } = sweep(reader, found, {
    hints,
    range: checked,
    visit: sink || window ? visit : undefined,
    progress,
  });
  if (sink) {
    for (const channel of info.channels.keys())
      if (!made.includes(channel)) for (const chunk of reader.chunks(channel, info)) sink.append(channel, chunk);
  }

  const lines = capturedLines(found, info.channels.length);
  const channels = found.capture.channels.map((channel, index) =>
    lines.includes(index) ? channel : (info.channels.at(index) ?? channel),
  );
  const span = window ?? last.cycle;
  const notes = windowNotes(info.tickSeconds, span, lengthOf(last.cycle)).map((note) => findingOf(note));
  return {
    capture: captureInfo({ ...info, channels, glass: found.capture.glass }),
    inferred: found.kind === 'scan' ? channels.slice(info.channels.length).map(({ name }) => name) : [],
    drive: last.drive,
    span,
    checked,
    panel: panel ?? integratePanel(last.capture, last.cycle),
    range: last.range,
    findings: [...findings, ...notes],
  };
}

/** Probes a capture that is in memory, and gives it back with its glass and inferred commons. */
export function probe(
  source: Capture,
  settings: ProbeSettings = {},
  window: TimeWindow = {},
): Probed & { capture: Capture } {
  const sink = new MemoryRun();
  const reader: CaptureReader = { info: source, chunks: (channel) => [source.channels[channel]] };
  const probed = probeReader(reader, settings, { window, sink });
  return { ...probed, capture: sink.capture(probed.capture) };
}
