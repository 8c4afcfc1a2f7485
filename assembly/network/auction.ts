// Load-aware association (Ye, Rong, Chen, Al-Shalash, Caramanis and Andrews 2013) maximises
//   Σ_users worth(user, its cell) - Σ_cells n·ln n,   worth = ln(rate when alone), n = the load.
// A cell's n-th seat costs n·ln n - (n-1)·ln(n-1), which rises with n, so this is an assignment of
// users to seats, and an auction solves it (Bertsekas and Castañón 1989, for similar objects).
import { Floats } from "../math/floats";
import { Integers } from "./integers";

/** How many cells a user may bid for. */
export const CHOICES = 16;
/** The least raise of a bid. Each user ends within this of its best cell at the final prices. */
const RAISE: f32 = 1e-4;
/** The worth of a choice that is not there: a rate of e^-200. */
export const WORTHLESS: f32 = -200;

function costOfSeat(n: f64): f32 {
  return n == 1 ? 0 : <f32>(Math.log(n) + (n - 1) * Math.log1p(1 / (n - 1)));
}

@final
export class Auction {
  /** CHOICES cells for each user, and their worths. The caller fills both after `reserve`. */
  choices: Integers = new Integers();
  worths: Floats = new Floats();
  /** The result: which of its choices each user took. */
  taken: Integers = new Integers();
  /** What a seat in each cell costs a newcomer: the next seat, or the least bid if that is less. */
  prices: Floats = new Floats();
  private loads: Integers = new Integers();
  private nextSeats: Floats = new Floats();
  /** Each cell's users and their bids, as a binary heap with the least bid first. */
  private starts: Integers = new Integers();
  private bidders: Integers = new Integers();
  private bids: Floats = new Floats();

  reserve(users: i32, cells: i32): void {
    this.choices.reserve(CHOICES * users);
    this.worths.reserve(CHOICES * users);
    this.bidders.reserve(CHOICES * users);
    this.bids.reserve(CHOICES * users);
    this.taken.reserve(users);
    this.prices.reserve(cells);
    this.nextSeats.reserve(cells);
  }

  run(users: i32, cells: i32): void {
    this.starts.startsOf(this.choices, CHOICES * users, cells);
    this.loads.zero(cells);
    memory.fill(this.prices.data, 0, 4 * cells);
    memory.fill(this.nextSeats.data, 0, 4 * cells);
    for (let first = 0; first < users; first++) {
      for (let user = first; user >= 0;) user = this.bid(user);
    }
  }

  /** What one of a user's choices is worth to it, less its price. */
  @inline surplus(user: i32, choice: i32): f32 {
    const at = CHOICES * user + choice;
    return this.worths.get(at) - this.prices.get(this.choices.get(at));
  }

  /** Seats a user in its best cell, and returns the user whom that unseats, or -1. */
  private bid(user: i32): i32 {
    let choice = 0;
    let best = this.surplus(user, 0);
    let second = WORTHLESS * 2;
    for (let i = 1; i < CHOICES; i++) {
      const surplus = this.surplus(user, i);
      const wins = surplus > best;
      const loser = select(best, surplus, wins);
      second = select(loser, second, loser > second);
      choice = select(i, choice, wins);
      best = select(surplus, best, wins);
    }
    this.taken.set(user, choice);
    const cell = this.choices.get(CHOICES * user + choice);
    const bid = this.prices.get(cell) + (best - second) + RAISE;
    const start = this.starts.get(cell);
    const load = this.loads.get(cell);
    let unseated = -1;
    if (this.prices.get(cell) == this.nextSeats.get(cell)) {
      this.push(start, load, user, bid);
      this.loads.set(cell, load + 1);
      this.nextSeats.set(cell, costOfSeat(load + 2));
    } else {
      unseated = this.bidders.get(start);
      this.replaceLeast(start, load, user, bid);
    }
    this.prices.set(cell, min(this.nextSeats.get(cell), this.bids.get(start)));
    return unseated;
  }

  private push(start: i32, size: i32, user: i32, bid: f32): void {
    let i = size;
    for (let up = (i - 1) >> 1; i > 0 && this.bids.get(start + up) > bid; up = (i - 1) >> 1) {
      this.seat(start + i, this.bidders.get(start + up), this.bids.get(start + up));
      i = up;
    }
    this.seat(start + i, user, bid);
  }

  private replaceLeast(start: i32, size: i32, user: i32, bid: f32): void {
    const bids = this.bids;
    let i = 0;
    for (let down = 1; down < size; down = 2 * i + 1) {
      if (down + 1 < size && bids.get(start + down + 1) < bids.get(start + down)) down++;
      if (bids.get(start + down) >= bid) break;
      this.seat(start + i, this.bidders.get(start + down), bids.get(start + down));
      i = down;
    }
    this.seat(start + i, user, bid);
  }

  @inline private seat(at: i32, user: i32, bid: f32): void {
    this.bidders.set(at, user);
    this.bids.set(at, bid);
  }
}
