export function isInEditor(): boolean {
  return document.activeElement?.matches('.editor') ?? false;
}

export function isTyping(): boolean {
  return document.activeElement?.matches('input[type="text"], textarea, .editor') ?? false;
}

export function isDialogOpen(): boolean {
  return document.querySelector('dialog[open]') !== null;
}

/** Whether a plain key is a shortcut, rather than input for a control or a dialog. */
export function isForThePage(event: KeyboardEvent): boolean {
  const isControlKey = event.key.startsWith('Arrow') && document.activeElement?.matches('input');
  const isClaimed = isControlKey || isTyping() || isDialogOpen() || document.activeElement?.matches('select');
  return !isClaimed && !event.defaultPrevented && !event.ctrlKey && !event.metaKey && !event.altKey;
}

/** Text that is typed but not yet committed has the browser's own undo. */
export function isEditingText(): boolean {
  return document.activeElement?.matches('textarea, [data-draft]') ?? false;
}
