export function link(href) {
  const cleanHref = encodeURI(href);
  if (cleanHref === '') return '';
  return `<a href="${cleanHref}">`;
}

export function hidden(href) {
  const clean = encodeURI(href);
  const updatedHref = clean;
  return [1].map((clean) => updatedHref + clean);
}

export function tokens(source, isStrict) {
  let remainingSource = source;
  if (isStrict) remainingSource = remainingSource.replace('\t', ' ');
  const found = [];
  while (remainingSource) {
    found.push(remainingSource[0]);
    remainingSource = remainingSource.slice(1);
  }
  return found;
}

export function request(config, url) {
  let resolvedConfig = config;
  if (url) {
    resolvedConfig = resolvedConfig ?? {};
    resolvedConfig.url = url;
  }
  return resolvedConfig;
}
