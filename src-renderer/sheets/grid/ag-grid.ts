import {
  CellStyleModule,
  ClientSideRowModelApiModule,
  ClientSideRowModelModule,
  ColumnApiModule,
  ColumnAutoSizeModule,
  createGrid,
  CustomEditorModule,
  type GridApi,
  RenderApiModule,
  ScrollApiModule,
  themeQuartz,
} from 'ag-grid-community';
import type { Position } from '../edits/range.ts';
import { columnDefs, type Slot } from './column-defs.ts';
import { columnId, columnKey } from './column-keys.ts';
import type { Canvas, GridState } from './grid-state.svelte.ts';
import { fittingWidth } from './widths.ts';

export const ROW_HEIGHT = 26;
const SCROLLBAR_WIDTH = 12;

const MODULES = [
  CellStyleModule,
  ClientSideRowModelApiModule,
  ClientSideRowModelModule,
  ColumnApiModule,
  ColumnAutoSizeModule,
  CustomEditorModule,
  RenderApiModule,
  ScrollApiModule,
];

/** In the window's own variables, so that it follows the theme by itself. */
const THEME = themeQuartz.withParams({
  accentColor: 'var(--accent)',
  backgroundColor: 'var(--surface)',
  borderColor: 'var(--border)',
  browserColorScheme: 'inherit',
  cellHorizontalPadding: 7,
  columnBorder: true,
  fontFamily: 'inherit',
  fontSize: 13,
  dataFontSize: 13,
  foregroundColor: 'var(--text)',
  headerBackgroundColor: 'var(--surface-alt)',
  headerColumnBorder: true,
  headerColumnResizeHandleColor: 'transparent',
  headerFontSize: 12,
  headerFontWeight: 600,
  headerTextColor: 'var(--muted)',
  wrapperBorder: false,
  wrapperBorderRadius: 0,
});

/** Draws a grid's state with AG Grid. Selection, keys and the clipboard are ours, since its Community edition has none. */
export class AgCanvas implements Canvas {
  readonly #grid: GridState;
  readonly #element: HTMLElement;
  readonly #api: GridApi<Slot>;
  readonly #slots: Slot[] = [];
  #layout = '';
  #drawn: GridState['look'] | undefined;

  constructor(grid: GridState, element: HTMLElement, descriptionId: string) {
    this.#grid = grid;
    this.#element = element;
    this.#api = createGrid<Slot>(
      element,
      {
        theme: THEME,
        rowData: [],
        getRowId: ({ data }) => String(data.row),
        rowHeight: ROW_HEIGHT,
        headerHeight: 30,
        rowBuffer: 4,
        defaultColDef: {
          sortable: false,
          suppressMovable: true,
          cellDataType: false,
          suppressKeyboardEvent: () => true,
        },
        animateRows: false,

        readOnlyEdit: true,
        suppressAnimationFrame: true,
        suppressClickEdit: true,
        suppressColumnMoveAnimation: true,
        suppressColumnVirtualisation: grid.columns.length < 24,
        suppressHeaderFocus: true,
        suppressNoRowsOverlay: true,
        suppressRowHoverHighlight: true,
        suppressScrollOnNewData: true,

        focusGridInnerElement: () => (this.focus(), true),
        onGridSizeChanged: () => element.contains(document.activeElement) && this.scrollTo(grid.active),
        onColumnResized: ({ columns, finished, source }) => {
          if (!finished || source === 'gridOptionsChanged' || source === 'api') return;
          for (const column of columns ?? []) grid.memory.widths[columnId(column.getId())] = column.getActualWidth();
        },
      },
      { modules: MODULES },
    );
    this.#api.setGridAriaProperty('label', grid.source.label);
    this.#api.setGridAriaProperty('describedby', descriptionId);
  }

  draw(): void {
    const [grid, slots] = [this.#grid, this.#slots];
    const [{ rowCount, look }, drawn] = [grid, this.#drawn];
    if (look === drawn) return;
    // A paste or an import of many rows gets its columns fitted anew.
    const isRefilled = Math.abs(rowCount - slots.length) > 2;
    if (rowCount < slots.length) this.#api.applyTransaction({ remove: slots.splice(rowCount) });
    const layout = JSON.stringify([
      grid.columns.map(({ id, unit }) => [id, unit]),
      Math.max(2, String(rowCount).length),
    ]);
    if (layout !== this.#layout || isRefilled) {
      this.#api.setGridOption('columnDefs', columnDefs(grid, this.#element.clientWidth - SCROLLBAR_WIDTH));
    } else if (look.shown !== drawn?.shown) this.#widen();
    [this.#layout, this.#drawn] = [layout, look];
    const add: Slot[] = [];
    while (slots.length < rowCount) add.push(slots[slots.push({ row: slots.length }) - 1]);
    if (add.length) this.#api.applyTransaction({ add });
    this.#api.refreshCells();
  }

  /** Makes room for what was just typed, unless the planner has set the width. */
  #widen(): void {
    const { columns, shown, active, memory } = this.#grid;
    const near = shown.slice(Math.max(0, active.row - 1), active.row + 2);
    const wider = columns
      .filter(({ id }) => !memory.widths[id])
      .map((column) => ({ key: columnKey(column.id), newWidth: fittingWidth(column, near) }))
      .filter(({ key, newWidth }) => newWidth > this.#api.getColumn(key)!.getActualWidth());
    if (wider.length) this.#api.setColumnWidths(wider);
  }

  focus(): void {
    this.draw();
    const { active, columns, rowCount } = this.#grid;
    // Focusing it again would scroll back to it.
    if (rowCount === 0 || this.#cellAt(active) === document.activeElement) return;
    this.#api.setFocusedCell(active.row, columnKey(columns[active.column].id));
  }

  scrollTo({ row, column }: Position): void {
    if (this.#grid.rowCount === 0) return;
    this.#api.ensureIndexVisible(row);
    this.#api.ensureColumnVisible(columnKey(this.#grid.columns[column].id));
  }

  rowsInView(): number {
    const { top, bottom } = this.#api.getVerticalPixelRange();
    return Math.max(1, Math.floor((bottom - top) / ROW_HEIGHT) - 1);
  }

  boxOf(position: Position): DOMRect | undefined {
    return this.#cellAt(position)?.getBoundingClientRect();
  }

  /** Row -1 is the header. */
  #cellAt({ row, column }: Position): Element | null {
    const parent = row < 0 ? '.ag-header-row' : `.ag-row[row-index="${row}"]`;
    const id = CSS.escape(columnKey(this.#grid.columns[column].id));
    return this.#element.querySelector(`${parent} [col-id="${id}"]`);
  }

  openEditor(): void {
    const { active, columns } = this.#grid;
    this.scrollTo(active);
    this.#api.startEditingCell({ rowIndex: active.row, colKey: columnKey(columns[active.column].id) });
  }

  closeEditor(): void {
    this.#api.stopEditing(true);
  }

  destroy(): void {
    this.#api.destroy();
  }
}
