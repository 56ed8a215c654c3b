import { stockTransform } from '../src/stock/adapter.ts';

export default stockTransform('readonly-types');
