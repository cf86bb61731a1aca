import { CODE as PLAIN } from './kernel-code.ts';
import { CODE as TIMED } from './timed-kernel-code.ts';

/** The address of a row of 32-bit numbers in the kernel's memory. */
export type Table = number;

/** What kernel/walk.as exports. */
export interface Kernel {
  memory: { buffer: ArrayBuffer };
  makespan: { value: number };
  best: { value: number };
  newTable(length: number): Table;
  defineResources(machines: number, people: number): void;
  defineOptions(machine: Table, holds: Table, person: Table, work: Table): void;
  defineNodes(jobPrev: Table, jobNext: Table, secondPrev: Table, secondNext: Table, firstOption: Table): void;
  defineHours(starts: Table, ends: Table, pace: number): number;
  defineUnheld(hours: number): void;
  defineMachine(index: number, hours: number, freeFrom: number, family: number): void;
  defineChangeovers(index: number, rowOfFamily: Table, minutes: Table, rows: number): void;
  defineSteps(family: Table, isUninterrupted: Table): void;
  prepare(tenure: number): void;
  seed(value: number): void;
  setThrift(share: number): void;
  begin(order: Table, option: Table): void;
  step(aspiration: number): 0 | 1;
  walk(most: number, patience: number, order: Table, option: Table): number;
  saveSolution(order: Table, option: Table): void;
  setDelay(node: number, minutes: number): void;
  endAt(node: number): number;
  tailAt(node: number): number;
}

// Only the browser's types declare it.
declare const WebAssembly: {
  Module: new (code: Uint8Array) => object;
  Instance: new (module: object) => { exports: Kernel };
};

const compiled: object[] = [];

/** A kernel with a memory of its own. */
export function newKernel(isTimed: boolean): Kernel {
  const module = (compiled[Number(isTimed)] ??= new WebAssembly.Module(Buffer.from(isTimed ? TIMED : PLAIN, 'base64')));
  return new WebAssembly.Instance(module).exports;
}
