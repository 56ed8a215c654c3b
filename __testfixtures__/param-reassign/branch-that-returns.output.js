export function route(path) {
  if (path.startsWith('/')) {
    const slicedPath = path.slice(1);
    return { path: slicedPath, isAbsolute: true };
  }
  return { path, isAbsolute: false };
}
