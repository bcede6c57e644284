import { type Fields, isRecord, isUnknown, type Value } from "./expression.js";
import { UNKNOWN } from "./model.js";

/** GitHub refuses more than 256 jobs, but `exclude` may bring a larger product below that. */
const MOST_COMBINATIONS = 4096;

/** The `matrix` context of each job that a strategy makes. One that cannot be known makes one job, all unknown. */
export function jobsOfMatrix(matrix: Value | undefined): Value[] {
  if (matrix === undefined) return [{}];
  if (!isRecord(matrix)) return [UNKNOWN];
  const { include = [], exclude = [], ...axes } = matrix;
  if (isUnknown(include)) return [UNKNOWN];
  let product: Fields[] = Object.keys(axes).length > 0 ? [{}] : [];
  for (const [key, axis] of Object.entries(axes)) {
    const values: readonly Value[] = Array.isArray(axis) ? axis : [UNKNOWN];
    if (product.length * values.length > MOST_COMBINATIONS) return [UNKNOWN];
    product = product.flatMap((job) => values.map((value) => ({ ...job, [key]: value })));
  }
  const excluded = recordsIn(exclude);
  const jobs = product.filter((job) => !excluded.some((pattern) => covers(pattern, job)));
  const added: Fields[] = [];
  for (const entry of recordsIn(include)) {
    // An entry extends each job whose own axes it leaves as they are. If there is none, it is a job itself.
    const fits = (job: Fields): boolean =>
      Object.keys(axes).every((key) => !Object.hasOwn(entry, key) || isSame(entry[key], job[key]));
    if (!jobs.some(fits)) added.push(entry);
    for (const [index, job] of jobs.entries()) if (fits(job)) jobs[index] = { ...job, ...entry };
  }
  return [...jobs, ...added];
}

function recordsIn(list: Value): Fields[] {
  return Array.isArray(list) ? list.filter(isRecord) : [];
}

/** An exclusion need name only some of the keys, at any depth. */
function covers(pattern: Value, value: Value | undefined): boolean {
  if (!isRecord(pattern) || !isRecord(value)) return !isUnknown(pattern) && isSame(pattern, value);
  return Object.entries(pattern).every(([key, field]) => covers(field, value[key]));
}

function isSame(left: Value | undefined, right: Value | undefined): boolean {
  if (typeof left !== "object" || typeof right !== "object" || !left || !right) return left === right;
  const [fields, others] = [Object.entries(left), new Map(Object.entries(right))];
  return (
    Array.isArray(left) === Array.isArray(right) &&
    fields.length === others.size &&
    fields.every(([key, field]) => isSame(field, others.get(key)))
  );
}
