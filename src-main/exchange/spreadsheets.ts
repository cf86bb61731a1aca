// The one door to the spreadsheet libraries, which are heavy and so are loaded with import().
export { parseCsv, writeCsv } from './csv.ts';
export { readWorkbook } from './read-workbook.ts';
export { writeWorkbook } from './write-workbook.ts';
