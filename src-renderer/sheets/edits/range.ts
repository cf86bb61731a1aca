/** A place among the rows and columns that are shown. */
export interface Position {
  row: number;
  column: number;
}

/** Both ends included. */
export interface Range {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

export const rangeBetween = (a: Position, b: Position): Range => ({
  top: Math.min(a.row, b.row),
  bottom: Math.max(a.row, b.row),
  left: Math.min(a.column, b.column),
  right: Math.max(a.column, b.column),
});

export const heightOf = ({ top, bottom }: Range): number => bottom - top + 1;
export const widthOf = ({ left, right }: Range): number => right - left + 1;
export const isOneCell = (range: Range): boolean => heightOf(range) * widthOf(range) === 1;

export const contains = ({ top, bottom, left, right }: Range, { row, column }: Position): boolean =>
  row >= top && row <= bottom && column >= left && column <= right;

/** The next cell when Tab (across) or Enter (down) walks through a range, round and round. */
export function nextWithin(range: Range, from: Position, way: 'across' | 'down', step: number): Position {
  const [height, width] = [heightOf(range), widthOf(range)];
  const [row, column] = [from.row - range.top, from.column - range.left];
  const place =
    ((way === 'across' ? row * width + column : column * height + row) + step + height * width) % (height * width);
  return way === 'across'
    ? { row: range.top + Math.floor(place / width), column: range.left + (place % width) }
    : { row: range.top + (place % height), column: range.left + Math.floor(place / height) };
}

/** Where Ctrl and an arrow lead along a line of cells: to the end of the filled run, or else to the next filled cell. */
export function edgeOfData(from: number, step: number, length: number, isFilled: (index: number) => boolean): number {
  const isInside = (index: number): boolean => index >= 0 && index < length;
  if (!isInside(from + step)) return from;
  let index = from + step;
  if (isFilled(from) && isFilled(index)) while (isInside(index + step) && isFilled(index + step)) index += step;
  else while (isInside(index + step) && !isFilled(index)) index += step;
  return index;
}
