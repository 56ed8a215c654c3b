export function swap(a, b) {
	console.log(a)
	let adjustedA = a
	let adjustedB = b
	;[adjustedA, adjustedB] = [adjustedB, adjustedA]
	return adjustedA - adjustedB
}

export function guard(list) {
	const resolvedList = list || [];
	[1].forEach((n) => resolvedList.push(n))
	return resolvedList
}

export function afterEmptyLoop(n) {
	for (const unused of [1, 2])
	; let current = n; while (current < 3) current++
	return current
}
