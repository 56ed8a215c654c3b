export function link(href) {
  const cleanHref = encodeURI(href);
  if (cleanHref === '') return '';
  href = cleanHref;
  return `<a href="${href}">`;
}

export function hidden(href) {
  const clean = encodeURI(href);
  href = clean;
  return [1].map((clean) => href + clean);
}

export function tokens(source, isStrict) {
  if (isStrict) source = source.replace('\t', ' ');
  const found = [];
  while (source) {
    found.push(source[0]);
    source = source.slice(1);
  }
  return found;
}

export function request(config, url) {
  if (url) {
    config = config ?? {};
    config.url = url;
  }
  return config;
}
