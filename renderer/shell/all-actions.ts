import type { Example } from '../../core/api/engine-api.ts';
import { sourcesOf } from '../../core/project/project.ts';
import { isShowingGallery } from '../gallery/state.ts';
import { panelFigure } from '../panel/panel-figure.ts';
import { picture } from '../panel/pictures.ts';
import { openExample } from '../project/examples.tsx';
import { isCapturingLive } from '../state/live.ts';
import { run } from '../state/results.ts';
import { areTracesShown, project, showSource } from '../state/session.ts';
import { exportReport, offerCaptures, verifyCaptures } from '../state/sharing.ts';
import { toggleTheme } from '../state/theme.ts';
import { traceActions } from '../traces/actions.ts';
import { exportFigure, FIGURE_FORMATS } from '../ui/figure.ts';
import type { Action } from './action.ts';
import { PROJECT_ACTIONS } from './commands.ts';
import { goTo, VIEWS } from './views.ts';

/** Any view's buttons are actions too, so none can be left out. Rows of data opt out with `data-unlisted`. */
function buttonsOnScreen(): Action[] {
  const buttons = [...document.querySelectorAll<HTMLButtonElement>('.panes button:enabled')];
  return buttons
    .filter((button) => !button.closest('dialog, [popovertarget], [data-unlisted], .item-main, .findings, .data-grid'))
    .map((button) => {
      const name = button.ariaLabel ?? button.textContent.trim();
      const group = button.closest('.segmented, .tabs')?.ariaLabel;
      return { name: group ? `${group}: ${name}` : name, run: () => button.click() };
    });
}

function inTraces(action: Action): Action {
  const act = (): unknown => {
    if (!areTracesShown.value || isShowingGallery.value) goTo('traces');
    return action.run();
  };
  return { ...action, run: act };
}

export function allActions(examples: readonly Example[]): Action[] {
  const panelExports = FIGURE_FORMATS.map((format) => ({
    name: `Export the panel as ${format.toUpperCase()}`,
    run: () => exportFigure(panelFigure(), format),
  }));
  const actions = [
    ...(run.value ? traceActions().map(inTraces) : []),
    ...(picture.value ? panelExports : []),
    ...PROJECT_ACTIONS,
    { name: 'Capture from a logic analyzer', run: () => (isCapturingLive.value = true) },
    { name: 'Export an HTML report', run: exportReport },
    { name: 'Re-run and compare the captures', run: verifyCaptures },
    { name: 'Copy a capture from another project', run: offerCaptures },
    { name: 'Switch between the light and dark theme', run: toggleTheme },
    { name: 'Examples and recent projects', run: () => (isShowingGallery.value = true) },
    ...VIEWS.map(({ tab, caption }) => ({ name: `Go to ${caption}`, run: () => goTo(tab) })),
    ...sourcesOf(project.value).map(({ id, name }) => ({ name: `Show ${name}`, run: () => showSource(id) })),
    ...buttonsOnScreen(),
    ...examples.map(({ name, title }) => ({
      name: `Example: ${title}`,
      run: () => openExample(name),
    })),
  ];
  return [...Map.groupBy(actions, ({ name }) => name).values()].map(([first]) => first);
}
