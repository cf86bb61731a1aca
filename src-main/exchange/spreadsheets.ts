// The one door to the spreadsheet libraries, which are heavy and so are loaded with import().
// It also keeps them in one chunk of the build: alone in a chunk, fflate's `require` clashes with electron-vite's.
export { parseCsv, writeCsv } from './csv.ts';
export { readWorkbook } from './read-workbook.ts';
export { writeWorkbook } from './write-workbook.ts';
