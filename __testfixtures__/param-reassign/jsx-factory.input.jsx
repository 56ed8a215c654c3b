// skips h: unsupported-syntax
/** @jsx h */
export function render(h) {
  h = h || ((tag) => tag);
  return <div />;
}
