// The spreadsheet libraries are heavy, so this file and read-workbook.ts are loaded with import().
export { writeCsv } from './csv.ts';
export { writeWorkbook } from './write-workbook.ts';
