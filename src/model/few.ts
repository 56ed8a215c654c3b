import { grown } from './maps.ts';

/** A list that mostly has one item, and then does without an array. The items are no arrays themselves. */
export type Few<Item> = Item | Item[] | undefined;

export function withItem<Item>(few: Few<Item>, item: Item): Few<Item> {
  if (few === undefined) return item;
  return Array.isArray(few) ? grown(few, item) : [few, item];
}

export function itemsOf<Item>(few: Few<Item>): readonly Item[] {
  if (few === undefined) return [];
  return Array.isArray(few) ? few : [few];
}
