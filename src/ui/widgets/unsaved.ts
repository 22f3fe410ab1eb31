/** Has the browser ask before a reload, or before the tab is closed, whenever work would be lost by that. */
export function askBeforeLosing(isUnsaved: () => boolean, signal?: AbortSignal): void {
  addEventListener('beforeunload', (event) => isUnsaved() && event.preventDefault(), { signal });
}
