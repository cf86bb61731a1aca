import {
  CellStyleModule,
  ClientSideRowModelApiModule,
  ClientSideRowModelModule,
  type ColDef,
  ColumnApiModule,
  ColumnAutoSizeModule,
  createGrid,
  CustomEditorModule,
  type GridApi,
  type ICellEditorComp,
  type IHeaderComp,
  type IHeaderParams,
  RenderApiModule,
  ScrollApiModule,
  themeQuartz,
  TooltipModule,
} from 'ag-grid-community';
import { mount, unmount } from 'svelte';
import { contains, isOneCell, type Position } from '../../../src-shared/sheets/range.ts';
import { capitalised } from '../../../src-shared/words.ts';
import ColumnHeader from './ColumnHeader.svelte';
import type { Canvas, GridState } from './grid-state.svelte.ts';
import { fittingWidth, sharedWidths } from './widths.ts';

export const ROW_HEIGHT = 26;
const ROWS_MEASURED = 300;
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
  TooltipModule,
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

/** AG Grid's rows are bare positions that look their cells up, so an edit costs the same in a sheet of any length. */
interface Slot {
  row: number;
}

type Rule = (at: Position) => boolean;

function cellRules(grid: GridState): Record<string, Rule> {
  const isSelected: Rule = (at) => contains(grid.range, at);
  const isActive: Rule = (at) => at.row === grid.active.row && at.column === grid.active.column;
  const edge = (side: 'top' | 'bottom' | 'left' | 'right', axis: keyof Position): Rule => {
    return (at) => contains(grid.fillPreview ?? grid.range, at) && at[axis] === (grid.fillPreview ?? grid.range)[side];
  };
  const tone = (name: string): Rule => {
    return ({ row, column }) =>
      row < grid.shown.length && grid.columns[column].tone?.(grid.shown[row], grid.shown[row - 1]) === name;
  };
  return {
    selected: (at) => isSelected(at) && !isOneCell(grid.range) && !isActive(at),
    'edge-top': edge('top', 'row'),
    'edge-bottom': edge('bottom', 'row'),
    'edge-left': edge('left', 'column'),
    'edge-right': edge('right', 'column'),
    'has-handle': ({ row, column }) =>
      row === grid.range.bottom && column === grid.range.right && row < grid.shown.length && grid.isWritable(column),
    'has-error': ({ row, column }) => grid.faultAt(row, column)?.severity === 'error',
    'has-warning': ({ row, column }) => grid.faultAt(row, column)?.severity === 'warning',
    found: (at) => grid.isFound(at),
    prompt: ({ row, column }) => column === 0 && row === grid.shown.length,
    'tone-danger': tone('danger'),
    'tone-good': tone('good'),
    'tone-muted': tone('muted'),
    'tone-strong': tone('strong'),
  };
}

function rowNumbers(grid: GridState): ColDef<Slot> {
  return {
    colId: '#',
    headerName: 'Row',
    headerClass: 'corner',
    width: Math.max(38, 16 + 8 * String(grid.rowCount).length),
    pinned: 'left',
    resizable: false,
    valueGetter: ({ data }) => (data!.row < grid.shown.length ? data!.row + 1 : '+'),
    tooltipValueGetter: ({ data }) => capitalised(grid.faultAt(data!.row)?.message ?? ''),
    cellClass: 'row-number',
    cellClassRules: {
      'in-selection': ({ data }) => data!.row >= grid.range.top && data!.row <= grid.range.bottom,
      'row-error': ({ data }) => grid.faultAt(data!.row)?.severity === 'error',
      'row-warning': ({ data }) => grid.faultAt(data!.row)?.severity === 'warning',
    },
  };
}

function columnDefs(grid: GridState, room: number): ColDef<Slot>[] {
  class Editor implements ICellEditorComp {
    readonly #input = grid.draft!.input;
    getGui = (): HTMLElement => this.#input;
    getValue = (): string => this.#input.value;
    afterGuiAttached = (): void => this.#input.focus({ preventScroll: true });
  }
  class Header implements IHeaderComp {
    readonly #target = Object.assign(document.createElement('div'), { className: 'column-header' });
    #mounted!: object;
    init({ column, eGridHeader }: IHeaderParams): void {
      this.#mounted = mount(ColumnHeader, {
        target: this.#target,
        props: { grid, id: column.getId(), cell: eGridHeader },
      });
    }
    getGui = (): HTMLElement => this.#target;
    refresh = (): boolean => true;
    destroy = (): void => void unmount(this.#mounted);
  }
  const rules = Object.entries(cellRules(grid));
  const numbers = rowNumbers(grid);
  const widths = sharedWidths(grid.columns, grid.shown.slice(0, ROWS_MEASURED), room - numbers.width!);
  const definitions = grid.columns.map((shown, column): ColDef<Slot> => {
    const isNumeric = shown.kind === 'number' || shown.kind === 'minutes';
    // A column that has just been taken away may still be asked about.
    const exists = (): boolean => column < grid.columns.length;
    return {
      colId: shown.id,
      headerName: shown.title,
      headerTooltip: shown.hint,
      headerComponent: Header,
      width: grid.memory.widths[shown.id] ?? widths[column],
      minWidth: 40,
      pinned: column === 0 ? 'left' : undefined,
      editable: true,
      cellEditor: Editor,
      valueGetter: ({ data }) => (exists() ? grid.displayAt({ row: data!.row, column }) : ''),
      tooltipValueGetter: ({ data }) => (exists() ? capitalised(grid.faultAt(data!.row, column)?.message ?? '') : ''),
      cellClass: [
        isNumeric ? 'numeric' : shown.kind === 'flag' ? 'flag' : 'textual',
        shown.readOnly ? 'computed' : 'entered',
      ],
      cellClassRules: Object.fromEntries(
        rules.map(([name, holds]) => [name, ({ data }) => exists() && holds({ row: data!.row, column })]),
      ),
    };
  });
  return [numbers, ...definitions];
}

/** Draws a grid's state with AG Grid. Selection, keys and the clipboard are ours, since its Community edition has none. */
export class AgCanvas implements Canvas {
  readonly #grid: GridState;
  readonly #element: HTMLElement;
  readonly #api: GridApi<Slot>;
  readonly #slots: Slot[] = [];
  #layout = '';
  #drawn: unknown;

  constructor(grid: GridState, element: HTMLElement) {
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
        tooltipShowDelay: 400,
        focusGridInnerElement: () => (this.focus(), true),
        onGridSizeChanged: () => element.contains(document.activeElement) && this.scrollTo(grid.active),
        onColumnResized: ({ columns, finished, source }) => {
          if (!finished || source === 'gridOptionsChanged' || source === 'api') return;
          for (const column of columns ?? []) grid.memory.widths[column.getId()] = column.getActualWidth();
        },
      },
      { modules: MODULES },
    );
    this.#api.setGridAriaProperty('label', grid.source.label);
    this.#api.setGridAriaProperty('multiselectable', 'true');
  }

  draw(): void {
    const [grid, slots] = [this.#grid, this.#slots];
    const { rowCount } = grid;
    // A paste or an import of many rows gets its columns fitted anew.
    const isRefilled = Math.abs(rowCount - slots.length) > 2;
    if (rowCount < slots.length) this.#api.applyTransaction({ remove: slots.splice(rowCount) });
    const layout = JSON.stringify([grid.columns.map(({ id }) => id), Math.max(2, String(rowCount).length)]);
    if (layout !== this.#layout || isRefilled) {
      this.#api.setGridOption('columnDefs', columnDefs(grid, this.#element.clientWidth - SCROLLBAR_WIDTH));
    } else if (grid.shown !== this.#drawn) this.#widen();
    [this.#layout, this.#drawn] = [layout, grid.shown];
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
      .map((column) => ({ key: column.id, newWidth: fittingWidth(column, near) }))
      .filter(({ key, newWidth }) => !memory.widths[key] && newWidth > this.#api.getColumn(key)!.getActualWidth());
    if (wider.length) this.#api.setColumnWidths(wider);
  }

  focus(): void {
    this.draw();
    const { active, columns, rowCount } = this.#grid;
    // Focusing it again would scroll back to it.
    if (rowCount === 0 || this.#cellAt(active) === document.activeElement) return;
    this.#api.setFocusedCell(active.row, columns[active.column].id);
  }

  scrollTo({ row, column }: Position): void {
    if (this.#grid.rowCount === 0) return;
    this.#api.ensureIndexVisible(row);
    this.#api.ensureColumnVisible(this.#grid.columns[column].id);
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
    const id = CSS.escape(this.#grid.columns[column].id);
    return this.#element.querySelector(`${parent} [col-id="${id}"]`);
  }

  openEditor(): void {
    const { active, columns } = this.#grid;
    this.scrollTo(active);
    this.#api.startEditingCell({ rowIndex: active.row, colKey: columns[active.column].id });
  }

  closeEditor(): void {
    this.#api.stopEditing(true);
  }

  destroy(): void {
    this.#api.destroy();
  }
}
