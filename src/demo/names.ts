import type { Business } from './businesses';
import type { Country, Region } from './countries';
import type { Random } from './random';

const words = (text: string): string[] => text.split(' ');

const ENGLISH = {
  heads: words(
    'Alder Amber Bramble Brindle Candle Cinder Clover Dapple Ember Fallow Fennel Gorse Harrow Hazel Heron Juniper ' +
      'Kestrel Larch Linnet Mallow Marram Nettle Osier Otter Pebble Plover Quill Rowan Rush Saffron Sedge Sorrel ' +
      'Tansy Teasel Thistle Umber Vetch Whimbrel Wren Yarrow',
  ),
  tails: words('beck bourne by combe cote fell fold garth holme hythe mere minster scar stow thorpe thwaite wold'),
};

const CONTINENTAL = {
  heads: words(
    'Alvor Arvel Belmir Brisal Calder Corvel Dorval Elvar Ferrol Galdor Halver Ismar Jorvel Kelmar Lorvan Mervol ' +
      'Norvel Olmar Pervol Quarel Rovel Selvor Tolmar Ulver Valdor Welmar Zelvor',
  ),
  tails: words('ande anne aux eau enne eth hagen holt ique isse lund mont oire stad une vik'),
};

const EASTERN = {
  heads: words('Aka Ao Fuyu Hoshi Kaze Kiri Kumo Mizu Nagi Natsu Shio Sora Suzu Taki Tsuki Umi Yuki Yume'),
  tails: words('bashira hibari hotaru kaede kagami kasumi kodama komichi minamo nagisa shizuku tsubame yanagi'),
};

const STYLES: Record<Region, typeof ENGLISH> = {
  americas: ENGLISH,
  europe: CONTINENTAL,
  japan: EASTERN,
  asia: ENGLISH,
  other: ENGLISH,
};

/** After this many clashes a name takes a second invented word, of which there are enough for any market. */
const SHORT_NAME_TRIES = 5;

/** Invents company names and tickers, and never gives the same one twice. */
export class Names {
  private readonly taken = new Set<string>();

  constructor(private readonly random: Random) {}

  company(country: Country, business: Business): string {
    const { heads, tails } = country.code === 'GB' ? ENGLISH : STYLES[country.region];
    const word = (): string => this.random.pick(heads) + this.random.pick(tails);
    const stem = this.unique((tries) => (tries < SHORT_NAME_TRIES ? word() : `${word()} ${word()}`));
    return `${stem} ${this.random.pick(business.words)} ${country.legalForm}`;
  }

  /** The name's initial, then letters drawn from the rest of it. */
  ticker(name: string): string {
    const [initial, ...rest] = name.toUpperCase().replace(/[^A-Z]/g, '');
    const letters = (count: number): string => Array.from({ length: count }, () => this.random.pick(rest)).join('');
    return this.unique((tries) => initial + letters(3 + Math.floor(tries / SHORT_NAME_TRIES)));
  }

  private unique(invent: (tries: number) => string): string {
    for (let tries = 0; ; tries++) {
      const candidate = invent(tries);
      if (this.taken.has(candidate)) continue;
      this.taken.add(candidate);
      return candidate;
    }
  }
}
