import type { Catalogue } from './catalogue.js';

export class Cart {
  private skus: string[] = [];
  private notes: string[] = [];
  private cents = 0;

  constructor(private catalogue: Catalogue) {}

  add(sku: string, quantity: number): void {
    if (quantity < 1) quantity = 1;
    this.skus.push(sku);
    this.cents += quantity * this.catalogue.priceOf(sku);
  }

  getSkus(): string[] {
    return this.skus;
  }

  getNotes(): string[] {
    return this.notes;
  }

  get total(): number {
    return this.cents;
  }
}
