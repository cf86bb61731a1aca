import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { previewOf } from '#shared/import/preview.ts';
import { senseOf } from '#shared/import/titles/sense.ts';
import { expectWork, imported } from './support/importing.js';

describe('columns that change the work', () => {
  test.each([
    ['a rate', 'Setup (min),Parts per hour', '10,40', 160],
    ['a rate beside the hours that it gives', 'Pcs/Hr,Est_Run_Hrs', '40,2.5', 150],
    ['hours for a hundred', 'Hours/100', '1.5', 90],
    ['a base quantity', 'Base Qty,Machine time (min)', '20,7', 35],
    ['pieces a cycle, the last not full', 'Cycle (s),Pcs/Cycle', '30,8', 6.5],
    ['a time for a batch', 'Batch size,Time per batch (min)', '40,30', 90],
    [
      "a lead time that is the customer's, and a queue",
      'Run lot (min),Customer Lead Time (days),Queue (h)',
      '30,9,4',
      30,
    ],
    ['units with no gap before them', 'ESTSETHOURS,ESTPRODHOURS', '0.5,1', 90],
    ['teardown', 'Run (min/pc),Tear-down (h)', '1,0.5', 130],
    ['efficiency, which spares the setup', 'Setup (min),Run (min/pc),Efficiency %', '10,1,80', 135],
    ['a standard in pieces a minute', 'ProdStandard,StdFormat', '4,PM', 25],
    ['a standard for a thousand', 'Run,Run_Method', '5,Hrs/1000', 30],
    ['a total, less its setup', 'Setup Hrs,Total Est Hours', '1,3', 180],
    ['a lot time that is the piece time multiplied out', 'Cycle time (min),Run lot (min)', '2,200', 200],
    ['a lot time that is not', 'Cycle time (min),Run lot (min)', '2,15', 215],
    ['hours that are left', 'Run Hrs Remaining,Qty Completed', '2,50', 120],
  ])('%s', (_, titles, cells, minutes) =>
    expectWork(`Job,Qty,Machine,${titles}\nA,100,Saw,${cells}`, { A: [`Saw ${minutes}`] }),
  );

  test('a number of machines, on the steps or in a list, and only once', async () => {
    const text = 'Job,Work Center,No. of Machines,Minutes\nA,Saw,2,5\nA,Mill,1,5';
    const { shop, plan } = await imported(text);
    expect(shop.machines).toEqual([
      { id: 'Saw 1', workCenter: 'Saw' },
      { id: 'Saw 2', workCenter: 'Saw' },
      { id: 'Mill' },
    ]);
    expect((await imported(text, { into: plan })).edits).toEqual([]);
    const more = await imported('Work center,Qty\nSaw,3\nMill,2', { into: plan });
    expect(more.newMachines).toEqual(['Saw 3', 'Mill 2']);
  });
});

test.each([
  'Commessa;Quantità;Data consegna;Fase;Centro di lavoro;Tempo attrezzaggio (min);Tempo ciclo (min/pz)',
  'Ordem de Produção;Qtde;Data de Entrega;Operação;Máquina;Tempo de Setup (min);Tempo por peça (min)',
  'Nr zlecenia;Ilość;Termin;Nr operacji;Stanowisko;Czas przezbrojenia [min];Czas jednostkowy [min/szt]',
  'Ordernummer;Aantal;Leverdatum;Bewerkingsnr;Machine;Insteltijd (min);Tijd per stuk (min)',
  'N° OF;Qté;Délai;N° opération;Poste;Réglage (mn);Temps unitaire (mn)',
  'Nº de orden;Cantidad;Vencimiento;Secuencia;Máquina;Preparación (minutos);Minutos por pieza',
  'Fertigungsauftragsnummer;Gesamtmenge;Liefertermin;Vorgangsnummer;Arbeitsplatz;Rüstzeit in Minuten;Stückzeit in Minuten',
  '製造指図番号;数量;納期;工程番号;設備名;段取時間(分);加工時間(分/個)',
  '生产订单号;计划数量;交货日期;工序;机台;准备工时(分钟);单件时间(分钟)',
  'Acme Job;Acme Qty;Acme Due;Acme Op;Acme Resource;Acme Set (min);Acme Time (min/pc)',
  'Shop Order Number;Planned Order Quantity;Customer Promise Date;Routing Sequence;Primary Work Center Code;Planned Setup Minutes;Machine Minutes per Piece',
])('%s', async (header) => {
  const { due } = await expectWork(`${header}\nA;4;25.05.2027;20;Y;0;1\nA;4;25.05.2027;10;X;12;3`, {
    A: ['X 24', 'Y 4'],
  });
  expect(due.A).toBe('2027-05-25');
});

describe('layouts', () => {
  const route = { 1: ['2 5', '1 9'], 2: ['1 4', '2 7'] };
  test.each([
    ['a route in a cell', 'Job,Route\n1,2(5) > 1(9)\n2,1(4) > 2(7)'],
    ['a pair in each cell', 'Job,Op 1,Op 2\n1,"(2,5)","(1,9)"\n2,"(1,4)","(2,7)"'],
    ['machines in one cell, times in another', 'Job,Machine sequence,Times\n1,2-1,"5,9"\n2,1-2,"4,7"'],
    [
      'records in a cell',
      'Job,Routing\n1,"[{""machine"":2,""time"":5},{""machine"":1,""time"":9}]"\n2,"[{""machine"":1,""time"":4},{""machine"":2,""time"":7}]"',
    ],
    ['machine numbers under steps', 'Job,Op1,Time1,Op2,Time2\n1,2,5,1,9\n2,1,4,2,7'],
    ['titles that only hint', 'Job,Machine used,Time taken\n1,2,5\n1,1,9\n2,1,4\n2,2,7'],
    ['the routings of parts', 'Part,Op,Acme Tool & Die Work Center,Time\n1,10,2,5\n1,20,1,9\n2,10,1,4\n2,20,2,7'],
    ['a row with neither machine nor time', 'Job,Seq,Machine,Time\n1,1,2,5\n1,2,,0\n1,3,1,9\n2,1,1,4\n2,2,2,7'],
    ['an id on each row', 'line_id,order_id,required_machine_type,time\nL1,1,2,5\nL2,1,1,9\nL3,2,1,4\nL4,2,2,7'],
    [
      'a schedule that was written into the file',
      'Job,Route,Planned start 1,Planned end 1,Planned machine 1\n1,2(5) > 1(9),0,5,2\n2,1(4) > 2(7),0,4,1',
    ],
    ['pairs with no titles', '2,5,1,9\n1,4,2,7'],
    ['step codes out of order', 'Job,Operation,Machine,Time\n1,O12,1,9\n1,O11,2,5\n2,O21,1,4\n2,O22,2,7'],
    ['an order that is no job', 'Job,Order,Machine,Time\n1,2,1,9\n1,1,2,5\n2,1,1,4\n2,2,2,7'],
    ['two blocks of one text', { 'a.txt': 'Machines\n2 1\n1 2\n\nTimes\n5 9\n4 7' }],
    ['two files', { 'a.csv': 'Job,O1,O2\n1,2,1\n2,1,2', 'b.csv': 'Job,O1,O2\n2,4,7\n1,5,9' }],
    [
      'two files with more in them',
      { 'a.csv': 'O2,Job,O1\n1,1,2\n\n2,2,1', 'b.csv': 'Job,O1,O2,Due\n1,5,9,30\n2,4,7,20\nTotal,9,16,' },
    ],
    ['times under their machines', { 'a.csv': 'Job,O1,O2\n1,2,1\n2,1,2', 'b.csv': 'Job,M1,M2\n1,9,5\n2,4,7' }],
  ])('%s', (_, content) => expectWork(content, route));

  test.each([
    ['a row for each', 'Job,Step,Machine,Time\nA,1,M1,5\nA,1,M2,7\nA,2,M2,3'],
    ['a column for each', 'Job,Operation,M1,M2\nA,O11,5,7\nA,O12,-,3'],
    ['pairs in a cell', 'Job,Step,Machines\nA,1,M1:5|M2:7\nA,2,M2:3'],
    ['lists in two cells', 'Job,Step,Eligible machines,Times\nA,1,M1;M2,5;7\nA,2,M2,3'],
    ['inside a route', 'Job,Route\nA,M1(5)/M2(7) > M2(3)'],
  ])('a choice of machines: %s', (_, text) => expectWork(text, { A: ['M1 5 / M2 7', 'M2 3'] }));

  test('a comma makes a list only where the values say so', () =>
    expectWork('Job,Machine,Time\nA,"Saw, Laser",5\nA,Laser,1\nA,"Mill, big",2', {
      A: ['Saw 5 / Laser 5', 'Laser 1', 'Mill, big 2'],
    }));

  test('machines with letters, under a corner that names both sides', () =>
    expectWork('Job/Machine,Machine A,Machine B\n1,5,2', { 1: ['Machine A 5', 'Machine B 2'] }));

  test('a setup and a run for each machine', () =>
    expectWork('Job,Saw setup,Saw run,Mill setup,Mill run\nA,1,2,3,4', { A: ['Saw 3', 'Mill 7'] }));

  test('one machine, with due dates in the unit of the times, either way round', async () => {
    for (const text of ['Task,Hours,Deadline,Profit\nA,2,4,90\nB,1,3,20', 'Job,A,B\nHours,2,1\nDeadline,4,3']) {
      expect((await expectWork(text, { A: ['Machine 120'], B: ['Machine 60'] })).due).toEqual({ A: 240, B: 180 });
    }
  });

  test('a column that is filled just where the machine is not completes it', async () => {
    const { shop } = await expectWork('Job,Work Center,Goes to,Hours,Days out\nA,Saw,,1,\nA,,Zinco,0,3', {
      A: ['Saw 60', 'Zinco 0'],
    });
    expect(shop.machines[1]).toEqual({ id: 'Zinco', unlimited: true });
  });

  test('files join as sheets do, and each step knows its rows', async () => {
    const { shop, origins, notes } = await expectWork(
      {
        'routing.csv':
          'id,order_id,sequence,machine_type,min_per_piece,material\nr1,A,1,Mill,2,x\nr2,A,1,Mill,2,y\nr3,A,2,Saw,1,x',
        'orders.csv': 'order_id,part_number,part_name,quantity,total_hours\nA,P-7,Axle,5,0.25',
        'plant.csv': 'machine_id,name,machine_type,efficiency\nM1,Big one,Mill,125%',
        'customers.csv': 'name,tier\nPumps,1',
      },
      { A: ['Mill 10', 'Saw 5'] },
    );
    expect(shop.jobs[0]).toMatchObject({ part: 'P-7', description: 'Axle' });
    expect(shop.machines[0]).toEqual({ id: 'M1', workCenter: 'Mill', speed: 1.25 });
    expect(origins.map(({ seq, rows }) => [seq, ...rows.map(({ table, row }) => `${table} ${row}`)])).toEqual([
      [1, 'routing 2', 'routing 3'],
      [2, 'routing 4'],
    ]);
    expect(notes).toContain('Passed over sheets: customers');
  });
});

describe('what is in doubt is asked, with its values', () => {
  test.each([
    ['no title is known', 'Työ,Määrä,Kone,Aika\nT1,90,K1,2\nT2,30,K2,1', /names the job/, 'Työ: T1, T2'],
    ['numbers may be machines', 'Job,Kone,Aika (min)\nA,1,3\nB,2,4', /"Kone" \(1, 2\)/, 'Machine'],
    ['an order of machines has no times', 'Job,M1,M2,M3\nA,1,2,3\nB,3,1,2', /order of machines/, 'They are times'],
    [
      'a column is unlike the machines beside it',
      'Job,Widgets,Cut,Sew\nA,900,6,7\nB,400,5,3',
      /"Widgets" \(900, 400\)/,
      'Quantity',
    ],
    [
      'a time is of an unknown kind',
      'Job,Machine,Run (min),Cure (min)\nA,Saw,4,30\nA,Mill,4,20',
      /"Cure \(min\)"/,
      'Wait',
    ],
    ['a time per piece has no quantity', 'Job,Amt,Machine,Min/pc\nA,10,Saw,4', /"Amt" \(10\)/, 'Quantity'],
    ['a list may name its machines', 'Job,Time,Cell\nA,5,North\nB,6,North', /"Cell" \(North\)/, 'Machine'],
    ['two titles are as likely', 'Job,Machine,Oven hours,Bath hours\nA,Saw,1,2', /gives the time/, 'Bath hours: 2'],
    [
      'most rows would be bad',
      'Job,Machine,Time\nA,Saw,late\nB,Saw,early\nC,Mill,5',
      /"Time" \(late, early, 5\)/,
      'Leave it out',
    ],
  ])('%s', async (_, text, asked, option) => {
    const open = (await imported(text)).report.questions.filter(({ answer }) => answer === undefined);
    expect(open.map((question) => question.text)).toEqual([expect.stringMatching(asked)]);
    expect(Object.values(open[0].options)).toContain(option);
  });

  test('a wrong reading is said once, and the good rows can still be had', async () => {
    const text = `Job,Machine,Time\n${'A,Saw,late\n'.repeat(50)}B,Saw,5`;
    expect((await imported(text)).obstacle).toMatch(/column Time read as Run time, 50 of 51 rows are bad/);
    for (const choices of [{ skipBadRows: true }, { columns: { Time: 'run' } }]) {
      expect(await imported(text, choices)).toMatchObject({ obstacle: undefined, open: [], work: { B: ['Saw 5'] } });
    }
  });

  test('the preview marks what is sure, and spells out a job', async () => {
    const { tables, example } = previewOf(await imported('Job,Qty,Our Work Center,Setup (h),Pcs/Hr\nA,90,Saw,0.5,60'));
    expect(tables[0].columns.map(({ isSure }) => isSure)).toEqual([true, true, false, true, true]);
    expect(example).toBe('Job A (90 pieces) takes 2 h on Saw (30 min setup, 1 min a piece).');
  });
});

test('any title has a sense, whatever scripts it mixes', () => {
  const piece = fc.constantFrom(...'加工 abc Qty no nr / ( ) 100 min 時間 é 한 _ per h İ 𠮷'.split(' '), ' ');
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 9 }), (pieces) =>
      senseOf(pieces.join('')).claims.every(({ strength }) => strength > 0 && strength <= 1),
    ),
    { seed: 11, numRuns: 500 },
  );
});
