/** What replanning adds to the input of the command `schedule`. */
export const replanRequest = (): object => ({});
