enum Level {
  Low,
  High,
}

export class Job {
  private readonly tries: number = 3;
  private readonly mode: string = 'fast';
  private readonly level: Level = Level.Low;
  private readonly label = 'job';
  readonly size: number = 1;

  constructor(tries?: number) {
    if (tries) this.tries = tries;
  }

  isSlow() {
    return this.mode === 'slow' || this.level === Level.High || this.label.length > this.tries;
  }
}

export const small: Pick<Job, 'size'> = { size: 0 };
