import path from 'node:path';
import type { Api } from '../../../core/api/call.ts';
import type { PROJECT_CALLS } from '../../../core/api/project-api.ts';
import { InputError } from '../../../core/base/errors.ts';
import { safeFileName } from '../../../core/base/names.ts';
import { copyCaptureFrom, listCapturesIn } from '../projects/copy-capture.ts';
import { recentFiles, rememberedFiles } from '../projects/recent-files.ts';
import { discardWork, listRecoverable } from '../projects/recovery.ts';
import { makeReport } from '../projects/report.ts';
import { pathKey } from '../projects/user-state.ts';
import { verifyCaptures, verifyImport } from '../projects/verify.ts';
import type { Workspace } from '../workspace.ts';

export function projectHandlers(workspace: Workspace): Api<typeof PROJECT_CALLS> {
  const { engine, dialogs, tickets } = workspace;
  return {
    listRecent: async () =>
      (await recentFiles())
        .filter((file) => file !== workspace.path)
        .map((file) => ({ id: pathKey(file), name: path.basename(file), folder: path.basename(path.dirname(file)) })),
    async openRecent({ id }) {
      const file = rememberedFiles().find((each) => pathKey(each) === id);
      if (!file) throw new InputError('That project is no longer in the recent list.');
      return workspace.open(file);
    },
    renameProjectFile: ({ name }) => workspace.renameFile(name),
    deleteProjectFile: () => workspace.deleteFile(),
    listRecoverable: async () => listRecoverable(),
    recoverWork: ({ id }) => workspace.recover(id),
    discardWork: ({ id }) => discardWork(id),
    async pickProjectFile() {
      const file = await dialogs?.chooseProject();
      return file ? tickets.issue(file) : null;
    },
    listCapturesIn: ({ ticket }) => listCapturesIn(engine, tickets.redeem(ticket)),
    async copyCaptureFrom({ ticket, id }) {
      const { entry, capture } = await copyCaptureFrom(engine, tickets.redeem(ticket), id);
      engine.cache.keep(capture);
      return entry;
    },
    releaseFile: async ({ ticket }) => tickets.release(ticket),
    verifyCaptures: () => verifyCaptures(engine, workspace.project),
    verifyImport: ({ id, ticket }) =>
      verifyImport(engine, workspace.project, id, tickets.redeem(ticket)).finally(() => tickets.release(ticket)),
    async makeReport() {
      const name = `${safeFileName(workspace.project.name)}.html`;
      return { name, bytes: new TextEncoder().encode(await makeReport(engine, workspace)) };
    },
  };
}
