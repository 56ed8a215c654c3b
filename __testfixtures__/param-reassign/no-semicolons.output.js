export function swap(a, b) {
	console.log(a)
	let currentA = a
	let currentB = b
	;[currentA, currentB] = [currentB, currentA]
	return currentA - currentB
}

export function guard(list) {
	const resolvedList = list || [];
	[1].forEach((n) => resolvedList.push(n))
	return resolvedList
}

export function afterEmptyLoop(n) {
	for (const unused of [1, 2])
	; let currentN = n; while (currentN < 3) currentN++
	return currentN
}
