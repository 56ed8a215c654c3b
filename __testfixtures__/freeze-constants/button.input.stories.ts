// skips meta: framework-syntax
const meta = { title: 'Button', tags: ['docs'] };
export default meta;
