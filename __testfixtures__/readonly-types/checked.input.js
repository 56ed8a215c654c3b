// @ts-check
// skips number[]: mutated
export class Team {
  /** @type {number} */
  size;
  /**
   * @type {string}
   */
  name = '';
  /**
   * @param {string[]} names
   * @param {number[]} scores
   */
  constructor(names, scores) {
    this.size = names.length + scores.push(1);
  }
}
