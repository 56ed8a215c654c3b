export function pick(flag, cache) {
  let value
  if (flag) {
    value = 1
  } else {
    value = (cache.last = 2)
  }
  {
    console.log(value)
  }
}
