import { stockTransform } from '../src/stock/adapter.ts';

export default stockTransform('copy-arguments');
