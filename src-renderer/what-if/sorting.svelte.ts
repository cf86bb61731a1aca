/** Which column a table is sorted by. With none, rows stay in the order given. */
export class Sorting<Column extends string> {
  column = $state<Column>();
  isDescending = $state(false);

  toggle(column: Column): void {
    this.isDescending = this.column === column && !this.isDescending;
    this.column = column;
  }

  /** Rows with no value go last. */
  sorted<Row>(rows: Row[], valueOf: (row: Row, column: Column) => number | string | undefined): Row[] {
    const { column } = this;
    if (column === undefined) return rows;
    return rows.toSorted((first, second) => {
      const [a, b] = [valueOf(first, column), valueOf(second, column)];
      if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
      const order = typeof a === 'string' ? a.localeCompare(String(b), undefined, { numeric: true }) : a - Number(b);
      return this.isDescending ? -order : order;
    });
  }
}
