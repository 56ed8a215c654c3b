export interface Product {
  sku: string;
  cents: number;
}

const CURRENCIES: string[] = ['EUR', 'GBP', 'USD'];

export function isSupported(currency: string): boolean {
  currency = currency.trim();
  currency = currency.toUpperCase();
  return CURRENCIES.includes(currency);
}

export class Catalogue {
  private products: Product[];

  constructor(products: Product[]) {
    this.products = products;
  }

  priceOf(sku: string): number {
    let product = this.products.find((candidate) => candidate.sku === sku);
    if (!product) throw new Error(`No such product: ${sku}`);
    return product.cents;
  }
}
