import { workerData } from 'node:worker_threads';
import { type Assignment, fillBoard } from '../../look-ahead/worker.js';
import type * as Bundle from './cli-bundle.js';
import { loadBundle } from './load-bundle.js';

const assignment: Assignment<never> = workerData;
const { readers } = loadBundle<typeof Bundle>('cli', 'scan', false);
void readers[assignment.task](assignment.job).then((read) => fillBoard(assignment, read));
