import { stockTransform } from '../src/stock/adapter.ts';

export default stockTransform('collect-loops');
