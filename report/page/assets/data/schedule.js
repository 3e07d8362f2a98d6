// Unpacks a trace of schedule_data.cpp, which writes the same numbers in the same order.
// Times are in the scenario's unit from here on.

/**
 * @typedef {object} Job
 * @property {string} id
 * @property {string} product
 * @property {number} ready
 * @property {number | null} due
 * @property {number} weight
 * @property {'unfinished' | 'completed' | 'scrapped'} fate
 * @property {number} left when it completed or was scrapped
 * @property {number} tardiness of an unfinished job, that at the end of the run
 * @property {Operation[]} operations
 *
 * @typedef {object} Operation
 * @property {Job} job
 * @property {string} step
 * @property {Batch} batch
 * @property {number} member its place in the batch
 * @property {number} arrival
 * @property {number} violation by how much it started later than its timers allow
 * @property {{cause: 'timer' | 'rework', time: number} | null} sentBack why the job is at this step again
 *
 * @typedef {object} Batch
 * @property {number} machine
 * @property {number} tool from 0
 * @property {number} taken any setup runs from then until the start
 * @property {number} setup its own length, without the stops that halted it
 * @property {number} start
 * @property {number} end
 * @property {boolean} isCut whether the run ended first
 * @property {Operation[]} members
 *
 * @typedef {{kind: 'breakdown' | 'maintenance' | 'off shift', machine: number, tool: number, start: number,
 *            end: number}} Stop
 * @typedef {{machines: MachineData[], jobs: Job[], operations: Operation[], batches: Batch[], stops: Stop[],
 *            end: number, omitted: number}} Schedule
 */

class PackedNumbers {
  /** @param {string} text */
  constructor(text) {
    this.text = text;
    this.at = 0;
    this.tick = this.number();
  }

  number() {
    const digits = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_';
    // No shifts, since they would cut a number to 32 bits.
    for (let value = 0, scale = 1; ; scale *= 32) {
      const digit = digits.indexOf(this.text[this.at++]);
      value += (digit % 32) * scale;
      if (digit < 32) return value;
    }
  }

  microseconds() {
    return this.number() * this.tick;
  }

  /** A number that is packed as twice its value, plus one for a flag. */
  flagged() {
    const number = this.number();
    return { value: Math.floor(number / 2), flag: number % 2 === 1 };
  }
}

/**
 * @param {ScheduleData} data
 * @param {PackedNumbers} numbers
 * @param {number} end in microseconds
 * @returns {Job[]}
 */
function unpackJobs(data, numbers, end) {
  return pooled(data.jobs).map(([id, product, ready, due, weight]) => {
    const fate = /** @type {const} */ (['unfinished', 'completed', 'scrapped'])[numbers.number()];
    const left = ready + numbers.microseconds();
    const tardiness = due === null || fate === 'scrapped' ? 0 : Math.max((fate === 'completed' ? left : end) - due, 0);
    return {
      id,
      product,
      weight,
      fate,
      operations: [],
      ready: inUnits(ready),
      due: due === null ? null : inUnits(due),
      left: inUnits(left),
      tardiness: inUnits(tardiness),
    };
  });
}

/**
 * @param {string[]} steps
 * @param {PackedNumbers} numbers
 * @param {Job[]} jobs
 */
function unpackOperations(steps, numbers, jobs) {
  /** @type {Operation[]} */
  const operations = [];
  /** @type {Batch[]} */
  const batches = [];
  let taken = 0;
  for (let left = numbers.number(); left > 0; --left) {
    const { value: job, flag: leads } = numbers.flagged();
    const step = steps[numbers.number()];
    const wait = numbers.microseconds();
    const violation = inUnits(numbers.microseconds());
    if (leads) {
      const machine = numbers.number();
      const { value: tool, flag: isCut } = numbers.flagged();
      taken += numbers.microseconds();
      const start = taken + numbers.microseconds();
      const setup = inUnits(numbers.microseconds());
      const end = start + numbers.microseconds();
      batches.push({
        machine,
        tool,
        isCut,
        taken: inUnits(taken),
        setup,
        start: inUnits(start),
        end: inUnits(end),
        members: [],
      });
    }
    const batch = batches[batches.length - 1];
    const operation = {
      job: jobs[job],
      step,
      batch,
      member: batch.members.length,
      arrival: inUnits(taken - wait),
      violation,
      sentBack: null,
    };
    for (const list of [operations, batch.members, jobs[job].operations]) list.push(operation);
  }
  for (const cause of /** @type {const} */ (['timer', 'rework'])) {
    for (let left = numbers.number(); left > 0; --left) {
      const operation = operations[numbers.number()];
      operation.sentBack = { cause, time: inUnits(numbers.microseconds()) };
    }
  }
  return { operations, batches };
}

/**
 * @param {PackedNumbers} numbers
 * @returns {Stop[]}
 */
function unpackStops(numbers) {
  return Array.from({ length: numbers.number() }, () => {
    const kind = /** @type {const} */ (['breakdown', 'maintenance', 'off shift'])[numbers.number()];
    const machine = numbers.number();
    const tool = numbers.number();
    const start = numbers.microseconds();
    return { kind, machine, tool, start: inUnits(start), end: inUnits(start + numbers.microseconds()) };
  });
}

/**
 * @param {ScheduleData} data
 * @param {MachineData[]} machines
 * @returns {Schedule}
 */
function unpackSchedule(data, machines) {
  const numbers = new PackedNumbers(data.packed);
  const end = numbers.microseconds();
  const jobs = unpackJobs(data, numbers, end);
  const { operations, batches } = unpackOperations(pooled(data.steps), numbers, jobs);
  return { machines, jobs, operations, batches, stops: unpackStops(numbers), end: inUnits(end), omitted: data.omitted };
}

/**
 * The time in the queue, until a tool took the job.
 * @param {Operation} operation
 */
function waitOf(operation) {
  return operation.batch.taken - operation.arrival;
}

/**
 * The time from the job's last step until a timer sent it back to this one.
 * @param {Operation} operation
 */
function vainWaitOf(operation) {
  const {
    job: { operations },
    sentBack,
  } = operation;
  if (sentBack?.cause !== 'timer') return 0;
  return Math.max(sentBack.time - (operations[operations.indexOf(operation) - 1]?.batch.end ?? sentBack.time), 0);
}

/**
 * @param {MachineData} machine
 * @param {number} tool
 */
function toolName(machine, tool) {
  return machine.tools > 1 ? `${machine.name} #${tool + 1}` : machine.name;
}
