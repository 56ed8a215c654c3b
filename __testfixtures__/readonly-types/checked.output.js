// @ts-check
// skips number[]: mutated
export class Team {
  /** @type {number} @readonly */
  size;
  /**
   * @type {string}
   * @readonly
   */
  name = '';
  /**
   * @param {readonly string[]} names
   * @param {number[]} scores
   */
  constructor(names, scores) {
    this.size = names.length + scores.push(1);
  }
}
