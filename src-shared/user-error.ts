/** A failure the planner can act on. Its message names the place, the value and the remedy; no stack trace is shown. */
export class UserError extends Error {
  override name = 'UserError';
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
