enum Level {
  Low,
  High,
}

export class Job {
  private tries = 3;
  private mode = 'fast';
  private level = Level.Low;
  private label = 'job';
  size = 1;

  constructor(tries?: number) {
    if (tries) this.tries = tries;
  }

  isSlow() {
    return this.mode === 'slow' || this.level === Level.High || this.label.length > this.tries;
  }
}

export const small: Pick<Job, 'size'> = { size: 0 };
