import { Cart } from './cart.js';
import { Catalogue, isSupported } from './catalogue.js';

const cart = new Cart(new Catalogue([{ sku: 'tea', cents: 350 }]));
cart.add('tea', 2);

// This caller changes the cart through its getter, so getNotes must not return a copy.
cart.getNotes().push('Gift wrap');

console.log(cart.getSkus().join(', '), cart.total, cart.getNotes(), isSupported(' eur '));
