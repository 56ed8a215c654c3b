export function swap(a, b) {
	console.log(a)
	;[a, b] = [b, a]
	return a - b
}

export function guard(list) {
	if (!list) {
		list = []
	}
	[1].forEach((n) => list.push(n))
	return list
}

export function afterEmptyLoop(n) {
	for (const unused of [1, 2])
	; while (n < 3) n++
	return n
}
