// AG Grid escapes a column's id on its way into the page, so one such as `6" saw` or `R&D` would not be found again.

export const columnKey = (id: string): string =>
  id.replace(/[%&<>"']/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`);

export const columnId = (key: string): string => decodeURIComponent(key);
