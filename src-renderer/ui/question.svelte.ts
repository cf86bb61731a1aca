interface Question {
  title: string;
  message: string;
  /** The buttons beside Cancel, the main one last. */
  choices: string[];
}

export const pending = $state<{ question?: Question & { answer(choice: string | undefined): void } }>({});

/** Asks in a dialog, and gives the chosen button's label, or nothing for Cancel. */
export function ask(question: Question): Promise<string | undefined> {
  pending.question?.answer(undefined);
  return new Promise((resolve) => {
    pending.question = {
      ...question,
      answer(choice) {
        pending.question = undefined;
        resolve(choice);
      },
    };
  });
}
