/** Users' text may hold control characters, which a terminal would obey. */
export const plain = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, ' ');

export const warn = (message: string): void => console.error(`Warning: ${plain(message)}`);

export const printJson = (value: unknown): void => console.log(JSON.stringify(value));

/** Prints rows in columns; the first row is the header. */
export function printColumns(rows: string[][]): void {
  const widths = rows[0].map((_, column) => rows.reduce((most, row) => Math.max(most, row[column].length), 0));
  const lines = rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column]))
      .join('  ')
      .trimEnd(),
  );
  console.log(plain(lines.join('\n')));
}
