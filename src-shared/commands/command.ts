import type * as z from 'zod';

/** A request from the window. Its input is validated by the schema before any handler sees it. */
export interface Command<Schema extends z.ZodType = z.ZodType, Output = unknown> {
  input: Schema;
  /** Only a type: it is never set. */
  output?: Output;
}

/** Declares a command, as in `command<Reply>()(z.object({ … }))`. Input and output travel as JSON. */
export const command =
  <Output = void>() =>
  <Schema extends z.ZodType>(input: Schema): Command<Schema, Output> => ({ input });

export type OutputOf<Of> = Of extends Command<z.ZodType, infer Output> ? Output : never;

export type Handlers<Commands extends Record<string, Command>> = {
  [Name in keyof Commands]: (
    input: z.output<Commands[Name]['input']>,
  ) => OutputOf<Commands[Name]> | Promise<OutputOf<Commands[Name]>>;
};
