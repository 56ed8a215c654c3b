// skips attempts: possibly-written
class Failure {
  attempts = 0;
}

try {
  throw new Failure();
} catch (error: any) {
  error.attempts = 1;
}
export {};
