/** Runs `job` and returns its result, or undefined if it had to be stopped. */
type Timer = <T>(job: () => T, milliseconds: number) => T | undefined;

let timer: Timer = (job) => job();

/** JavaScript itself cannot stop code that does not yield, so the runtime has to supply the way. */
export function setTimer(own: Timer): void {
  timer = own;
}

/** Where the runtime has supplied no timer, the job runs to its end. */
export const withTimeLimit: Timer = (job, milliseconds) => timer(job, milliseconds);
