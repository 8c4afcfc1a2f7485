import { byLevel, Density, Tail } from "./density";

/** Several processes as one. None has a flat slope, on which many stations would share a level. */
@final
export class SuperposedDensity extends Density {
  constructor(private parts: Density[]) {
    super(byLevel(parts[0].loss.bias));
    this.first = Infinity;
    this.tail = new Tail(-Infinity);
    for (let j = 0; j < parts.length; j++) {
      const part = parts[j];
      for (let i = 0; i < part.kinks.length; i++)
        this.kinks.push(-part.loss.levelAt(part.kinks[i]));
      this.first = min(this.first, -part.loss.levelAt(part.first));
      this.tail.start = max(this.tail.start, -part.loss.levelAt(part.tail.start));
      this.noise = max(this.noise, part.noise);
    }
    for (let j = 0; j < parts.length; j++) {
      const tail = parts[j].tail;
      const beta = parts[j].loss.lastBeta;
      const v = parts[j].loss.reachOf(-this.tail.start);
      for (let i = 0; i < tail.terms; i++)
        this.tail.add(tail.term(i, v) / beta, tail.growths[i] / beta);
    }
  }

  protected within(minusLevel: f64): f64 {
    let sum = 0.0;
    for (let j = 0; j < this.parts.length; j++) {
      const loss = this.parts[j].loss;
      const v = loss.reachOf(-minusLevel);
      sum += this.parts[j].at(v) / loss.betas[loss.slopeAt(v)];
    }
    return sum;
  }

  absoluteNoise(minusLevel: f64): f64 {
    let sum = 0.0;
    for (let j = 0; j < this.parts.length; j++) {
      sum += this.parts[j].absoluteNoise(this.parts[j].loss.reachOf(-minusLevel));
    }
    return sum;
  }
}
