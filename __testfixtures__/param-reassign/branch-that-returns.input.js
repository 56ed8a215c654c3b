export function route(path) {
  if (path.startsWith('/')) {
    path = path.slice(1);
    return { path, isAbsolute: true };
  }
  return { path, isAbsolute: false };
}
