import os from 'node:os';
import type { Reporter, TestCase } from '@playwright/test/reporter';
import { printTable } from './probes';
import { STOLEN, watchStolenTime } from './stolen-time';

/** Says what the benchmark ran on, and how much of it each part was given. The parts run one at a time. */
export default class MachineReporter implements Reporter {
  #stolen = watchStolenTime();
  readonly #parts: (string | number)[][] = [];

  onTestBegin() {
    this.#stolen = watchStolenTime();
  }

  onTestEnd({ title }: TestCase) {
    this.#parts.push([title, this.#stolen() ?? '']);
  }

  onEnd() {
    console.log(`${os.cpus().length} × ${os.cpus()[0]?.model}, ${Math.round(os.totalmem() / 2 ** 30)} GiB\n`);
    printTable(['Part of the benchmark', STOLEN], this.#parts);
  }
}
