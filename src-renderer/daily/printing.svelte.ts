/** The published version that the Print screen should show; the plan's own schedule when there is none. */
export const printing = $state<{ version?: number }>({});
