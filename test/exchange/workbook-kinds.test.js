import { utils, write } from '@e965/xlsx';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readSource } from '#main/exchange/read-source.ts';
import { isSheetError, NO_STORED_VALUE } from '#shared/import/sheet-errors.ts';
import { imported } from './support/importing.js';

const tablesOf = async (content) => (await readSource('file.xls', Buffer.from(content))).tables;
const relation = (id, kind, target) => `<Relationship Id="${id}" Type="http://x/${kind}" Target="${target}"/>`;

/** A workbook of one row, as a program other than Excel might write it. Style 1 has the format. */
function xlsx(cells, { id = 164, format, head = '', sheets = '', relations = '', parts = {}, prefix = '' } = {}) {
  const defined = format ? `<numFmts><numFmt numFmtId="${id}" formatCode='${format}'/></numFmts>` : '';
  const prefixed = (xml) => xml.replace(/<(\/?)(?=\w)/g, `<$1${prefix}`);
  const files = {
    'xl/workbook.xml': prefixed(`<workbook>${head}<sheets>${sheets}<sheet name="Data" r:id="d"/></sheets></workbook>`),
    'xl/_rels/workbook.xml.rels': `<Relationships>${relation('d', 'worksheet', '/xl/data.xml')}${relations}</Relationships>`,
    'xl/styles.xml': prefixed(`<styleSheet>${defined}<cellXfs><xf/><xf numFmtId="${id}"/></cellXfs></styleSheet>`),
    'xl/data.xml': prefixed(`<worksheet><sheetData><row>${cells}</row></sheetData></worksheet>`),
    ...parts,
  };
  return zipSync(Object.fromEntries(Object.entries(files).map(([name, xml]) => [name, strToU8(xml)])));
}
const rowOf = async (...given) => (await tablesOf(xlsx(...given))).at(-1).rows[0];

test.each([
  [60, '[h]:mm', 1.25, new Date('1899-12-31T06:00Z')],
  [2, 'mm:ss.0', 1 / 1440, new Date('1899-12-30T00:01Z')],
  [46, undefined, 0.5, new Date('1899-12-30T12:00Z')],
  [31, undefined, 46_400, new Date('2027-01-13')],
  [164, '[$-407]d. mmmm yyyy;@', 46_400, new Date('2027-01-13')],
  [50, '0.000', 1.5, 1.5],
  [14, 'General', 1.5, 1.5],
  [164, '0.0 "hrs"', 1.5, 1.5],
  [164, '0.0 h', 1.5, 1.5],
  [164, '[Red]General\\ \\h', 1.5, 1.5],
  [5, '00000', 731, '00731'],
  [164, '"WO-"00\\-000', 731, 'WO-00-731'],
  [164, '00', 731, '731'],
  [164, '000', 1.5, 1.5],
])('format %i, %s, shows %d as %j, typed or worked out', async (id, format, value, raw) => {
  const cells = `<c s="1"><v>${value}</v></c><c t="n" s="1"><f t="shared" si="0"/><v>${value}</v></c>`;
  for (const prefix of ['', 'x:']) expect(await rowOf(cells, { id, format, prefix })).toEqual([raw, raw]);
});

test('a bare number of days counts from 1904 where the workbook does, and only there', async () => {
  const rows = (job, day) => [
    ['Job', 'Due', 'Machine', 'Run min'],
    [job, day, 'Saw', 5],
  ];
  const bookOf = (date1904, ...given) =>
    write(
      { ...utils.book_new(utils.aoa_to_sheet(rows(...given))), Workbook: { WBProps: { date1904 } } },
      { type: 'buffer' },
    );
  const { due } = await imported(
    { 'a.xlsx': bookOf(true, 'A', 45_077), 'b.xlsx': bookOf(false, 'B', 46_539) },
    { sheet: '*' },
  );
  expect(due).toEqual({ A: '2027-06-01', B: '2027-06-01' });
});

test.each([
  ['A1*2', 60],
  ['=($A$1+B1)/-5-1', -7.5],
  ["SUM(A1:C1,1)+'Data'!A1", 63.5],
  ['MIN(A1:C1)', 2.5],
  ['ROUND(-B1,0)+ROUNDUP(A1/7,1)', 1.3],
  ['E1+1', 91],
  ['D1', 'text'],
  ['D1*2', NO_STORED_VALUE],
  ['A1/C1', NO_STORED_VALUE],
  ['A1^2', NO_STORED_VALUE],
  ['F1+1', NO_STORED_VALUE],
  ['LOG10(A1)', NO_STORED_VALUE],
  ['Other!A1', NO_STORED_VALUE],
  ['', NO_STORED_VALUE],
])('the formula %s with no stored value is %s', async (formula, value) => {
  const cells = `<c><v>30</v></c><c><v>2.5</v></c><c/><c t="str"><v>text</v></c><c><f>A1*3</f><v/></c>`;
  expect((await rowOf(`${cells}<c t="str"><f ca="1">${formula}</f></c>`, { prefix: 'x:' }))[5]).toBe(value);
});

test('zeros are no results where the writer left every formula to Excel', async () => {
  const [head, cells] = ['<calcPr fullCalcOnLoad="1"/>', '<c><v>4</v></c><c><f>A1*2</f><v>0</v></c>'];
  expect(await rowOf(cells, { head })).toEqual([4, 8]);
  expect(await rowOf(`${cells}<c><f>A1</f><v>4</v></c>`, { head })).toEqual([4, 0, 4]);
  expect(await rowOf(cells)).toEqual([4, 0]);
});

test('chart sheets, hidden sheets, names in another case, booleans and texts in runs', async () => {
  const tables = await tablesOf(
    xlsx('<c t="s"><v>0</v></c><c t="b"><v>true</v></c><c t="b"><v>0</v></c><c t="s"><v>1</v></c>', {
      sheets: '<sheet name="Chart" r:id="c"/><sheet name="A &amp; B" state="veryHidden" r:id="d"/>',
      relations: relation('c', 'chartsheet', 'chart.xml') + relation('s', 'sharedStrings', 'sharedStrings.xml'),
      parts: {
        'XL\\SharedStrings.xml':
          '<sst><si><r><t>旋</t></r><r><t>盤</t></r><rPh><t>センバン</t></rPh></si><si><t><![CDATA[<a>]]>&#x1F527;</t></si></sst>',
      },
    }),
  );
  expect(tables.map(({ name, isHidden }) => [name, isHidden])).toEqual([
    ['A & B', true],
    ['Data', undefined],
  ]);
  expect(tables[1].rows).toEqual([['旋盤', true, false, '<a>🔧']]);
});

test.each(['xls', 'xlsb', 'ods', 'xlml'])(
  '%s gives ids, dates, durations, errors and hidden sheets',
  async (bookType) => {
    const cell = (v, z) => ({ t: 'n', v, z });
    const row = [
      cell(731, '00000'),
      'Fräse 旋盤',
      cell(46_400.25, 'yyyy-mm-dd hh:mm'),
      cell(1.25, '[h]:mm'),
      2.5,
      true,
    ];
    const book = utils.book_new(utils.aoa_to_sheet([row]), 'Data');
    utils.book_append_sheet(book, utils.aoa_to_sheet([['old']]), 'Old');
    utils.book_set_sheet_visibility(book, 'Old', 1);
    let bytes = write(book, { type: 'buffer', bookType });
    if (bookType === 'ods') {
      // The library writes no hidden sheet here, so this is marked as LibreOffice does it.
      const parts = unzipSync(bytes);
      const style = '<style:style style:name="gone"><style:table-properties table:display="false"/></style:style>';
      const content = strFromU8(parts['content.xml'])
        .replace('</office:automatic-styles>', `${style}$&`)
        .replace(/(table:name="Old" table:style-name=")\w+/, '$1gone');
      bytes = zipSync({ ...parts, 'content.xml': strToU8(content) });
    }
    const [data, old] = await tablesOf(bytes);
    expect(data.rows).toEqual([
      ['00731', 'Fräse 旋盤', new Date('2027-01-13T06:00Z'), new Date('1899-12-31T06:00Z'), 2.5, true],
    ]);
    expect([data.isHidden, old.isHidden]).toEqual([undefined, true]);
  },
);

test('plain cells, and those that need the parser, keep their places', async () => {
  const cells = `<c r="A1" s="1"><v>7</v></c><c r="B1"><f>A1*2</f></c><c r="C1" t="n" s="1"><v>8</v></c><c r="D1" s="1"/>
    <c r="E1" t="inlineStr"><is><t>a_x0041_</t></is></c><c r="F1" t="str"><v>&lt;</v></c>`;
  expect((await rowOf(cells.replace('A1*2', '7*2'), { format: '000' })).join()).toBe('007,14,008,,aA,<');
  expect(await rowOf('<c r="B1"><v>1</v></c><c><v>2</v></c>')).toEqual([null, 1, 2]);
  expect(await rowOf('<c r="A1"><v>1</v></c><!-- <c r="B1"><v>2</v></c> -->')).toEqual([1]);
});

test('an .xls has its formulas worked out if it stores no results, and is refused with a password', async () => {
  const book = utils.book_new(utils.aoa_to_sheet([[6, 7, 1, 1]]), 'Data');
  const bytes = write(book, { type: 'buffer', bookType: 'xls' });
  const [numberAt, hex] = [
    (column) => bytes.indexOf(`03020e0000000${column}00`, 0, 'hex'),
    (text) => Buffer.from(text, 'hex'),
  ];
  // The library writes no formulas in this kind, so two numbers become A1*B1 and A1^B1, with an empty text for a result.
  const formula = (column, sign) =>
    hex(`0600210000000${column}001000030000000000ffff0000000000000b0044000000c044000001c0${sign}`);
  const [first, from, to] = [bytes.indexOf('0908100000060500', 0, 'hex'), numberAt(2), numberAt(3) + 18];
  const records = Buffer.concat([bytes.subarray(first, from), formula(2, '05'), formula(3, '07'), bytes.subarray(to)]);
  expect((await tablesOf(records))[0].rows).toEqual([[6, 7, 42, NO_STORED_VALUE]]);
  bytes.writeUInt16LE(0x2f, first + 20);
  await expect(tablesOf(bytes)).rejects.toThrow('has a password');
});

test("Excel's XML of 2003, with gaps, an error and a formula with no value", async () => {
  const xml = `<?xml version="1.0" encoding="windows-1252"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet">
    <Worksheet ss:Name="Data"><Table><Row><Cell><Data ss:Type="String">Säge</Data></Cell>
    <Cell ss:Index="3"><Data ss:Type="Error">#N/D</Data></Cell><Cell ss:Formula="=RC[-1]*2"/><Cell ss:Formula="=RC[-1]*2"><Data ss:Type="Number"></Data></Cell></Row></Table></Worksheet></Workbook>`;
  expect((await tablesOf(Buffer.from(xml, 'latin1')))[0].rows).toEqual([
    ['Säge', null, '#N/D', NO_STORED_VALUE, NO_STORED_VALUE],
  ]);
});

const HEADER = '<tr><th>Job<th>Machine<th>Run (min)';
const PAGE = `<meta charset="windows-1250"><style>td {}</style><table><tr><td>
  <table>${HEADER}<tr><td rowspan=2>007<td>Fr&auml;se<td>5<tr><td><b>Pi\xb3a</b>\n 2<td>6&nbsp;</table>
  <table>${HEADER}<tr><td>B<td>Saw<td>7</table></table>`;
const ARCHIVE = `MIME-Version: 1.0\r\nContent-Type: multipart/related;\r\n boundary="next"\r\n\r\n--next\r
Content-Transfer-Encoding: quoted-printable\r\nContent-Type: text/html; charset="windows-1250"\r\n\r
${PAGE.replaceAll('=', '=3D').replace('\xb3', '=B3').replace('Saw', 'S=\r\naw')}\r\n--next--`;

test.each([
  ['page', PAGE],
  ['archive', ARCHIVE],
  ['page under a title', `Open orders<br>${PAGE}`.replace('\xb3', '&#322;')],
  ['page in an unknown encoding', `<center>${PAGE}`.replace('\xb3', '&#322;').replace('windows-1250', 'ANSI')],
])('a web %s named .xls imports', async (_, page) => {
  const { work, open } = await imported(Buffer.from(page, 'latin1'), { name: 'orders.xls' });
  expect({ work, open }).toEqual({ work: { '007': ['Fräse 5', 'Piła 2 6'], B: ['Saw 7'] }, open: [] });
});

test('errors are known in any language, and names with a # are none', async () => {
  const errors = [
    '#N/D',
    '#NV',
    '#¡VALOR!',
    '#¿NOMBRE?',
    '#ДЕЛ/0!',
    '#Н/Д',
    '#DZIEL/0!',
    '#SAKNAS!',
    '#SPILL!',
    'Err:502',
  ];
  expect(errors.filter((text) => !isSheetError(text))).toEqual([]);
  expect(['#2', '#A1', '#MILL', '#', '#1 Press!'].filter(isSheetError)).toEqual([]);
  expect((await imported('Job,Machine,Minutes\nA,Saw,5\nB,#N/D,5')).bad).toEqual([
    expect.stringContaining('spreadsheet error'),
  ]);
});

test('OpenDocument with repeats, a note, an error and a formula with no value', async () => {
  const flat = (cells, repeats = 2) =>
    `<?xml version="1.0"?><o:document o:mimetype="application/vnd.oasis.opendocument.spreadsheet"><t:table t:name="Data">
    <t:table-row t:number-rows-repeated="${repeats}">${cells}</t:table-row></t:table></o:document>`;
  const cells = `<t:table-cell o:value-type="string" t:number-columns-repeated="2"><o:annotation><x:p>Note</x:p></o:annotation>
    <x:p>Mill<x:s/><x:span>2</x:span>a</x:p></t:table-cell><t:table-cell t:formula="of:=1/0" o:value-type="float" o:value="0"
    c:value-type="error"><x:p>#DIV/0!</x:p></t:table-cell><t:table-cell t:formula="of:=1"/><t:table-cell t:number-columns-repeated="16000"/>`;
  const row = ['Mill 2a', 'Mill 2a', '#DIV/0!', NO_STORED_VALUE];
  expect((await tablesOf(flat(cells)))[0].rows).toEqual([row, row]);
  const empty = '<t:table-cell t:formula="of:=T(1)" t:number-columns-repeated="16000"><x:p/></t:table-cell>';
  expect((await tablesOf(flat(empty, 1e6)))[0].rows).toEqual([]);
  await expect(tablesOf(flat(cells, 1e9))).rejects.toThrow('250,000');
});
