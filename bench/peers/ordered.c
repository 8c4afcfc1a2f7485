// The method of ordered.py in C: the 32 nearest stations of each tier, and the mean of the rest.
#include "network.h"

enum { STATIONS = 32 };

typedef struct {
  words a, b, c, d;
} Random;

// xoshiro128+ in each lane, then -ln of a number strictly between 0 and 1.
static inline floats exponential(Random *r) {
  words bits = r->a + r->d, shifted = r->b << 9;
  r->c ^= r->a, r->d ^= r->b, r->b ^= r->c, r->a ^= r->d, r->c ^= shifted;
  r->d = r->d << 11 | r->d >> 21;
  floats uniform = __builtin_convertvector((ints)(bits >> 8 | 1), floats) * 0x1p-24f;
  return log2v(uniform) * -0.69314718f;
}

// SplitMix64 fills the state.
static words seed_words(uint64_t *seed) {
  words out;
  for (int i = 0; i < LANES; i++) {
    uint64_t z = *seed += 0x9e3779b97f4a7c15;
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
    out[i] = (z ^ z >> 27) * 0x94d049bb133111eb >> 32;
  }
  return out;
}

// The mean power from beyond v.
static inline floats far_field(const Tier *t, floats v) {
  float near = 1 - t->near_slope, far = 1 - t->far_slope;
  floats corner = splat(t->corner);
  floats within = exp2v(t->near_level + near * corner) - exp2v(t->near_level + near * least(v, corner));
  floats beyond = exp2v(t->far_level + far * greatest(v, corner));
  return t->intensity * (within / near - beyond / far);
}

// Short passes over a small array keep the processor's pipelines full.
static inline floats draw_sinr(Random *random) {
  floats interference = splat(noise), best = splat(0), signal = splat(0);
  for (const Tier *t = tiers; t < tiers + tier_count; t++) {
    floats x[STATIONS], u = splat(0);
    float step = 1 / t->intensity;
    for (int i = 0; i < STATIONS; i++) x[i] = u += step * exponential(random);
    for (int i = 0; i < STATIONS; i++) x[i] = log2v(x[i]);
    interference += far_field(t, x[STATIONS - 1]);
    for (int i = 0; i < STATIONS; i++)
      x[i] = exp2v(least(t->near_level - t->near_slope * x[i], t->far_level - t->far_slope * x[i]));
    for (int i = 1; i < STATIONS; i++) interference += x[i] * exponential(random);
    // Of the server so far and this tier's nearest station, the weaker one interferes.
    ints wins = x[0] > best, faded = (ints)(x[0] * exponential(random));
    ints swap = (faded ^ (ints)signal) & wins;
    interference += (floats)(faded ^ swap);
    signal = (floats)((ints)signal ^ swap);
    best = greatest(best, x[0]);
  }
  return signal / interference;
}

static void answer(long trials, uint64_t seed) {
  Random random = {seed_words(&seed), seed_words(&seed), seed_words(&seed), seed_words(&seed)};
  ints covered[MAX_THRESHOLDS] = {0};
  long done = 0;
  for (; done < trials; done += LANES) {
    floats sinr = draw_sinr(&random);
    // A true comparison is -1.
    for (int t = 0; t < threshold_count; t++) covered[t] -= sinr > thresholds[t];
  }
  for (int t = 0; t < threshold_count; t++) {
    double sum = 0;
    for (int i = 0; i < LANES; i++) sum += covered[t][i];
    printf("%c%.17g", t ? ',' : '[', sum / done);
  }
  puts("]");
  fflush(stdout);
}
