// `require` loads it on first use. Few repositories have a page that needs it.
const createMarked = (): InstanceType<typeof import('marked').Marked> => {
  const { Marked }: typeof import('marked') = require('marked');
  return new Marked();
};

export = { createMarked };
