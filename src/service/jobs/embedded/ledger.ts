import type { Account, Charge, Key, Usage } from '../backend.js';

type Tally = Record<Account | 'jobs', number>;

function emptyTally(): Tally {
  return { input: 0, reserve: 0, result: 0, jobs: 0 };
}

/** The charges of a store's entries, and their running totals. */
export class Ledger {
  readonly #charges = new Map<Key, Charge>();
  readonly #all: Record<Account, number> = { input: 0, reserve: 0, result: 0 };
  readonly #owners = new Map<string | undefined, Tally>();

  get(key: Key): Charge | undefined {
    return this.#charges.get(key);
  }

  /** Replaces the key's charge. */
  set(key: Key, charge: Charge | undefined): void {
    const earlier = this.#charges.get(key);
    if (earlier) this.#count(earlier, -1);
    if (!charge) return void this.#charges.delete(key);
    this.#charges.set(key, charge);
    this.#count(charge, 1);
  }

  totals(owner: string | undefined): Pick<Usage, 'all' | 'own'> {
    return { all: { ...this.#all }, own: { ...(this.#owners.get(owner) ?? emptyTally()) } };
  }

  #count({ account, bytes, owner }: Charge, sign: 1 | -1): void {
    this.#all[account] += sign * bytes;
    if (owner === undefined) return;
    const own = this.#owners.get(owner) ?? emptyTally();
    own[account] += sign * bytes;
    if (account === 'reserve') own.jobs += sign;
    this.#owners.set(owner, own);
  }
}
