let mode = 'fast';
let size = 3;
let env = 'dev';
export let retries = 2;

export const isSlow = () => mode === 'slow' && size > 1;
export const config = { env } as const;
export function pick(isFirst: boolean) {
  let choice = isFirst ? 'a' : 'b';
  return choice;
}
