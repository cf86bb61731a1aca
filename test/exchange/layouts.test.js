import { describe, expect, test } from 'vitest';
import { expectWork, imported } from './support/importing.js';

describe('ERP exports', () => {
  test('JobBOSS: hours for the lot, outside work, closed jobs and page breaks', async () => {
    const header =
      'Job,Est_Required_Qty,Promised_Date,Due_Date,Sequence,Work_Center,Vendor,Lead_Days,Est_Setup_Hrs,Est_Run_Hrs,Est_Total_Hrs,Status';
    const { shop, due, notes } = await expectWork(
      `Job backlog,Page 1\n\n${header}
0042,"2,500",5/28/2027,5/21/2027 12:00:00 AM,0,BRAKE,,0,0.5,1.1,1.6,C
,,,,1,Weld,,0,0.25,4,4.25,O
Job backlog,Page 2
${header}
,,,,2,,Zinc Co,3,0,0,0,O
,,,,,Job total,,,0.75,5.1,5.85,
0043,0,6/1/2027,6/1/2027,0, WELD ,,,,,2,O
0044,5,6/1/2027,6/1/2027,0,Laser,,,1,1,2,Closed
,,,,,,,,1.75,6.1,9.85,
End of report`,
      { '0042': ['Weld 255', 'Zinc Co 0'], '0043': ['Weld 120'] },
    );
    expect(due).toEqual({ '0042': '2027-05-21', '0043': '2027-06-01' });
    expect(shop.jobs[0].operations[2].wait).toBe(3 * 24 * 60);
    expect(shop.machines.map(({ id, unlimited, calendar }) => [id, unlimited ?? calendar])).toEqual([
      ['BRAKE', 'Day shift'],
      ['Weld', 'Day shift'],
      ['Zinc Co', true],
    ]);
    expect([shop.start, shop.timeZone]).toEqual(['2027-05-03T06:00', 'Europe/Berlin']);
    for (const note of ['title rows: row 1, row 6', 'repeated headers: row 7', 'totals: row 9', 'closed jobs: 0044']) {
      expect(notes).toContain(note);
    }
  });

  test('Epicor: table prefixes, subassemblies, a step once for each material, and resources in groups', async () => {
    const titles = 'JobNum AssemblySeq OprSeq OpCode OpDesc EstSetHours EstProdHours RunQty QtyCompleted OpComplete';
    const { shop } = await expectWork(
      `${titles.replace(/\w+/g, 'JobOper_$&').replaceAll(' ', ',')},JobOpDtl_ResourceGrpID,JobOpDtl_ResourceID,JobMtl_PartNum
2210,0,10,ASM,Assemble,0.5,2,20,5,False,Bench,Bench 1,BOLT
2210,0,10,ASM,Assemble,0.5,2,20,5,False,Bench,Bench 1,NUT
2210,0,20,TST,Test,0,1,20,0,False,Bench,,
2210,1,10,CUT,Cut,0.1,1,40,40,True,Saw,,BAR
2210,1,20,DRL,Drill,0.2,1,40,0,False,Drill,,`,
      { 2210: ['Bench 1 120', 'Bench 60'], '2210/1': ['Drill 72'] },
    );
    expect(shop.jobs[0]).toMatchObject({ after: ['2210/1'], operations: [{ name: 'Assemble' }, { name: 'Test' }] });
    expect(shop.jobs[0].part).toBeUndefined();
    expect(shop.machines[0]).toEqual({ id: 'Bench 1', workCenter: 'Bench' });
  });

  test('SAP: a unit on each row, and lists of statuses', () =>
    expectWork(
      `Auftrag;Vorgang;Arbeitsplatz;Kurztext Vorgang;Vorgangsmenge;Bearbeitungszeit;Einheit;Systemstatus
1000451;0010;4110;Sägen;10,000;1,5;STD;FREI RÜCK
1000451;0020;4220;Drehen;10,000;2,25;STD;FREI TRÜC
1000451;0030;4330;Prüfen;10,000;20;MIN;FREI
1000452;0010;4110;Sägen;5,000;1;STD;TABG`,
      { 1000451: ['4220 135', '4330 20'] },
    ));

  test.each([
    'Prod. Order No.,Quantity,Due Date,Operation No.,Work Center No.,Setup Time,Run Time,Wait Time,Move Time',
    'FA-Nr.,Menge,Fälligkeitsdatum,Arbeitsgangnr.,Arbeitsplatzgruppennr.,Ruestzeit,Bearbeitungszeit,Wartezeit,Transportzeit',
  ])('Business Central: minutes for one piece, said aloud (%#)', async (header) => {
    const { shop, report } = await expectWork(`${header}\n101005,8,2027-05-20,10,100,15,2.5,30,10`, {
      101005: ['100 35'],
    });
    expect(shop.jobs[0].operations[0].wait).toBe(40);
    expect(report.questions.map(({ choice, answer }) => [choice, answer])).toEqual([
      ['unit', 'min'],
      ['runPer', 'piece'],
    ]);
  });

  test('Odoo: a work order is a step, and row order decides', async () => {
    const { shop } = await expectWork(
      `Work Order,Manufacturing Order,Work Center,Quantity,Expected Duration,Status,Deadline
Cut,WH/MO/7,Saw,6,45.5,In Progress,2027-05-20 14:00:00
Glue,WH/MO/7,Press,6,90:30,Waiting for another WO,2027-05-20 14:00:00
Cut,WH/MO/7,Saw,6,5,Cancelled,2027-05-20 14:00:00`,
      { 'WH/MO/7': ['Saw 45.5', 'Press 90.5'] },
    );
    expect(shop.jobs[0]).toMatchObject({
      due: '2027-05-20T14:00',
      operations: [{ name: 'Cut', status: 'running' }, {}, {}],
    });
  });

  test("ERPNext: steps that share a number, and the order's status on every row", async () => {
    const { shop } = await expectWork(
      `Work Order,Status,Operation,Sequence ID,Workstation,Workstation Type,Time,Completed Qty
MFG-1,In Process,Mix,1,Mixer A,Mixer,30,2
MFG-1,In Process,Sieve,1,,Sieve,10,0
MFG-1,In Process,Bake,2,Oven,,50,0`,
      { 'MFG-1': ['Mixer A 30', 'Sieve 10', 'Oven 50'] },
    );
    expect(shop.jobs[0].operations.map(({ status }) => status)).toEqual([undefined, undefined, undefined]);
  });
});

describe('layouts', () => {
  const work = { A: ['Saw 5', 'Mill 90'], B: ['Mill 20'] };
  test.each([
    ['job cells on the first row', 'Job,Machine,Minutes\nA,Saw,5\n,Mill,1:30\nB,Mill,20'],
    ['jobs as headings', 'Job,Machine,Run (min)\nA\n,Saw,5\n,Mill,90\nB\n,Mill,20'],
    ['steps out of order', 'Job,Op,Machine,Run min\nA,OP20,Mill,90\nB,OP10,Mill,20\nA,OP10,Saw,5'],
    ['materials with no step number', 'Job,Machine,Time,Component\nA,Saw,5,x\nA,Saw,5,y\nA,Mill,90,z\nB,Mill,20,z'],
    ['steps named after machines', 'Job,Operation,Time\nA,Saw,5\nA,Mill,90\nB,Mill,20'],
    ['numbered step columns', 'Order,Op1 Machine,Op1 Hours,Op2 Machine,Op2 Hours\nA,Saw,0:05,Mill,1.5\nB,Mill,20m,,0'],
    ['short step columns', 'Job,M1,T1,M2,T2\nA,Saw,5,Mill,90\nB,Mill,20,-,-'],
    ['equal step columns', ',Step 1,,Step 2\nJob,Machine,Time,Machine,Time\nA,Saw,5,Mill,90\nB,Mill,20'],
    ['a first step with no number', 'Job,Machine,Time,Machine 2,Time 2\nA,Saw,5,Mill,90\nB,Mill,20'],
    [
      "a job's status on its first row",
      'Job,Status,Machine,Time\nA,,Saw,5\n,,Mill,90\nB,,Mill,20\nC,Closed,Saw,1\n,,Mill,1',
    ],
    ['only first steps done', 'Job,Machine,Time,Status\nA,Saw,1,Done\n,Saw,5,\n,Mill,90,\nB,Saw,1,Done\n,Mill,20,'],
    ['jobs × machines', ',Saw,Mill,Total\nA,5,90,95\nB,-,20,20\nTotal,5,110,115'],
    ['jobs × machines with units below', 'Job,Saw,Mill\n,min,s\nA,5,5400\nB,,1200'],
    ['full-width brackets', 'Job,Saw （min）,Mill （min）\nA,5,90\nB,,20'],
    ['machines × jobs', 'Machine,A,B\nSaw,5,\nMill,90,20'],
    ['a Markdown table', '```\n| Job | Saw | Mill |\n|---|---|---|\n| A | 5 | 90 |\n| B | | 20 |\n```'],
    ['spaces between cells', 'Job Saw Mill\nA 5 90\nB - 20'],
    [
      'a space after each comma',
      'Job, Customer, Machine, Time\nA, "X, Inc.", Saw, 5\nA, "X, Inc.", Mill, 90\nB, Y, Mill, 20',
    ],
  ])('%s', async (_, text) => expect((await expectWork(text, work)).shop.start).toBeUndefined());

  test('machines that are only numbered', () =>
    expectWork('Job,Machine 1,Machine 2\n1,3,4', { 1: ['Machine 1 3', 'Machine 2 4'] }));

  test('one machine that the table does not name', () =>
    expectWork('Job,Processing time,Due\n1,4,10', { 1: ['Machine 4'] }));

  test('work orders listed under their manufacturing order', () =>
    expectWork(
      'Reference,Work Orders/Work Order,Work Orders/Work Center,Work Orders/Expected Duration\nMO1,Cut,Saw,5\n,Face,Mill,90',
      { MO1: work.A },
    ));

  test('a row for another part is not taken as a step of the job above', async () => {
    const { bad } = await imported('Job,Part,Machine,Time\nA,Axle,Saw,5\n,Pin,Saw,5');
    expect(bad).toEqual([expect.stringMatching(/^Row 3, column Job: the cell is empty/)]);
  });

  test('unknown titles wait for a mapping', async () => {
    const text = 'Ticket,Cell,Effort\nA,Saw,0.5\n';
    expect((await imported(text)).obstacle).toMatch(/column/);
    const columns = { ticket: 'job', B: 'machine', Effort: 'run-lot' };
    await expectWork(text, { A: ['Saw 30'] }, { columns, units: { Effort: 'h' } });
    await expectWork('A,Saw,7', { A: ['Saw 7'] }, { headerRow: 0, columns: { A: 'job', B: 'machine', C: 'run' } });
    await expect(imported(text, { columns: { Tikket: 'job' } })).rejects.toThrow(/no column "Tikket"/);
  });
});
