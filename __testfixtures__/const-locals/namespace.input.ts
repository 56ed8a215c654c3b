// skips verbose: namespace-member
export namespace Flags {
  export let verbose = false;
}
