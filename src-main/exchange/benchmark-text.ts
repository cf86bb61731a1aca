import { quote } from '#shared/shop/fault.ts';
import { LIMITS } from '#shared/shop/limits.ts';
import { type Job, type Operation, type Shop, SHOP_FORMAT } from '#shared/shop/shop.ts';
import { UserError } from '#shared/user-error.ts';
import { countUpTo, MOST_LINES, MOST_VALUES, pastLimit, tooManyRows } from './file-limits.ts';

export const BENCHMARK_FORMATS = ['jsp', 'fjsp', 'fjspw'] as const;
export type BenchmarkFormat = (typeof BENCHMARK_FORMATS)[number];

interface Line {
  number: number;
  values: number[];
}
/** A step's machines, each with its time, and with the worker whose time that is. */
type Step = [machine: number, time: number, worker?: number][];

const refuse = (line: number, message: string): never => {
  throw new UserError(`Line ${line}: ${message}`);
};

function readLines(text: string, format: BenchmarkFormat): Line[] {
  for (const end of '\n\r') if (countUpTo(text, end, MOST_LINES) > MOST_LINES) throw tooManyRows();
  // A job-shop step is two numbers, and a line may end in two more.
  const most = format === 'jsp' ? 4 * LIMITS.operations + 3 : MOST_VALUES;
  let count = 0;
  return text.split(/\r\n?|\n/).flatMap((content, index) => {
    const values: number[] = [];
    for (const [typed] of content.replace(/#.*/s, '').matchAll(/\S+/g)) {
      const word = typed.normalize('NFKC');
      if (++count > most) throw format === 'jsp' ? tooManyRows() : pastLimit('numbers', most);
      if (!/^-?\d{1,20}(\.\d+)?(e[+-]?\d\d?)?$/i.test(word)) {
        refuse(index + 1, `${quote(word)} is not a number. Correct it, or start a comment with #.`);
      }
      values.push(Number(word));
    }
    return values.length ? { number: index + 1, values } : [];
  });
}

function jspSteps({ number, values }: Line): Step[] {
  const pairs = values.at(-1) === -1 && values.at(-2) === -1 ? values.slice(0, -2) : values;
  if (pairs.length % 2) refuse(number, `it has ${pairs.length} numbers, not machine-time pairs. Is it --format fjsp?`);
  return Array.from({ length: pairs.length / 2 }, (_, step) => [[pairs[2 * step], pairs[2 * step + 1]]]);
}

function fjspSteps({ number, values }: Line, hasWorkers: boolean): Step[] {
  let at = 0;
  const next = (): number =>
    values[at++] ?? refuse(number, `it ends before its last step. Is it --format ${hasWorkers ? 'fjsp' : 'jsp'}?`);
  const steps: Step[] = [];
  for (let left = next(); left > 0; left--) {
    const step: Step = [];
    for (let options = next(); options > 0; options--) {
      const machine = next();
      if (!hasWorkers) step.push([machine, next()]);
      for (let workers = hasWorkers ? next() : 0; workers > 0; workers--) {
        const worker = next();
        step.push([machine, next(), worker]);
      }
    }
    if (step.length === 0) refuse(number, `step ${steps.length + 1} has no machine. Give it at least one.`);
    steps.push(step);
  }
  if (at < values.length)
    refuse(
      number,
      `${values.length - at} numbers follow its last step. Check its counts${hasWorkers ? '' : ', or use --format fjspw if it has workers'}.`,
    );
  return steps;
}

function toOperation(step: Step, index: number): Operation {
  if (step.length === 1 && step[0][2] === undefined) return { seq: index + 1, on: String(step[0][0]), run: step[0][1] };
  return {
    seq: index + 1,
    on: step.map(([machine, run, worker]) => ({
      machine: String(machine),
      ...(worker !== undefined && { operator: String(worker) }),
      run,
    })),
  };
}

/** Reads the text formats of the public job-shop (jsp), flexible job-shop (fjsp) and worker (fjspw) collections. */
export function parseBenchmarkText(text: string, format: BenchmarkFormat, name: string): Shop {
  const [head, ...lines] = readLines(text, format);
  if (!head) throw new UserError('The file is empty. Its first line must give the job and machine counts.');
  const [jobCount, machineCount, workerCount] = head.values;
  if (head.values.length > 3 || !Number.isInteger(machineCount) || machineCount < 1 || machineCount > LIMITS.machines) {
    refuse(
      head.number,
      `${quote(head.values.join(' '))} must give the job count, then 1 to ${LIMITS.machines} machines.`,
    );
  }
  if (format === 'fjspw' && !(Number.isInteger(workerCount) && workerCount >= 1 && workerCount <= LIMITS.people)) {
    refuse(head.number, `${quote(head.values.join(' '))} must end in the worker count, from 1 to ${LIMITS.people}.`);
  }
  if (lines.length !== jobCount) {
    refuse(head.number, `it announces ${jobCount} jobs, but ${lines.length} lines follow. Give each job one line.`);
  }
  const routings = lines.map((line) => (format === 'jsp' ? jspSteps(line) : fjspSteps(line, format === 'fjspw')));
  if (routings.reduce((sum, steps) => sum + steps.length, 0) > LIMITS.operations) throw tooManyRows();
  const uses = (wanted: number): boolean =>
    routings.some((steps) => steps.some((step) => step.some(([machine]) => machine === wanted)));
  // Copies differ in whether machines count from 0 or from 1.
  const first = !uses(0) && (format !== 'jsp' || uses(machineCount)) ? 1 : 0;
  const last = first + machineCount - 1;

  const jobs = routings.map((steps, index): Job => {
    for (const [machine, time, worker] of steps.flat()) {
      const { number } = lines[index];
      if (!Number.isInteger(machine) || machine < first || machine > last) {
        refuse(
          number,
          `there is no machine ${machine}. Use ${first} to ${last}, or correct the count on line ${head.number}.`,
        );
      }
      if (worker !== undefined && !(Number.isInteger(worker) && worker >= 1 && worker <= workerCount)) {
        refuse(
          number,
          `there is no worker ${worker}. Use 1 to ${workerCount}, or correct the count on line ${head.number}.`,
        );
      }
      if (time < 0) refuse(number, `the time ${time} is negative. Enter 0 or more.`);
    }
    return { id: String(index + 1), operations: steps.map(toOperation) };
  });
  const machines = Array.from({ length: machineCount }, (_, index) => ({ id: String(first + index) }));
  const people = format === 'fjspw' && {
    operators: Array.from({ length: workerCount }, (_, index) => ({ id: String(index + 1) })),
  };
  return { format: SHOP_FORMAT, name, calendars: [], machines, changeovers: [], ...people, jobs };
}
