export function pick(flag, cache) {
  const value = flag ? 1 : (cache.last = 2);
  {
    console.log(value)
  }
}
