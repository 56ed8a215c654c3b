function request(host, port) {
  const options = {}
  options.host = host
  options.port = Number(port)
  options.url = `${options.host}:${options.port}`
  return options
}
console.log(request('a', '1'))
export {}
