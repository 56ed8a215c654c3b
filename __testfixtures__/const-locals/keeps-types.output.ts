const mode: string = 'fast';
const size = 3;
const env: string = 'dev';
export const retries: number = 2;

export const isSlow = () => mode === 'slow' && size > 1;
export const config = { env } as const;
export function pick(isFirst: boolean) {
  const choice: string = isFirst ? 'a' : 'b';
  return choice;
}
