const resolvedId = 'taken';

export function tag(id, user_name, Icon, _tag) {
  id = id ?? resolvedId;
  user_name = user_name.trim();
  Icon = Icon || 'span';
  _tag = _tag || 'i';
  return <Icon id={id} title={[1].map((id) => id + user_name)}><_tag /></Icon>;
}

export function own(__proto__) {
  __proto__ = __proto__ + 1;
  return { __proto__ };
}
