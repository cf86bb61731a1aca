/** How a method reached its result, as plain data for the "Show the working" view. */
export interface Working {
  title: string;
}
