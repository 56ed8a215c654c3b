const resolvedId = 'taken';

export function tag(id, user_name, Icon, _tag) {
  const effectiveId = id ?? resolvedId;
  const trimmed_user_name = user_name.trim();
  const ResolvedIcon = Icon || 'span';
  const ResolvedTag = _tag || 'i';
  return <ResolvedIcon id={effectiveId} title={[1].map((id) => id + trimmed_user_name)}><ResolvedTag /></ResolvedIcon>;
}

export function own(__proto__) {
  const NextProto = __proto__ + 1;
  return { ['__proto__']: NextProto };
}
