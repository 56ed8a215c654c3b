// skips guard: late-assignment
export function run() {
  const list = String
  let guard
  ;[1].forEach((n) => console.log(list(n)))
  guard = 2
  return guard
}
