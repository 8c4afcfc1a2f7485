// The method of ordered.py in C: the 32 nearest stations of each tier, and the mean of the rest.
// Eight trials run side by side in 256-bit vector types, so that being vectorised does not
// depend on the optimiser, and log2 and exp2 are inlined polynomials, which beat libmvec's calls.
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum { LANES = 8, STATIONS = 32, MAX_TIERS = 8, MAX_THRESHOLDS = 64 };

typedef float floats __attribute__((vector_size(4 * LANES)));
typedef int32_t ints __attribute__((vector_size(4 * LANES)));
typedef uint32_t words __attribute__((vector_size(4 * LANES)));

// With v = log2 of the squared distance, log2 of the power is the lower of two lines in v.
typedef struct {
  float intensity, near_level, near_slope, far_level, far_slope, corner;
} Tier;

typedef struct {
  words a, b, c, d;
} Random;

static Tier tiers[MAX_TIERS];
static float noise, thresholds[MAX_THRESHOLDS];
static int tier_count, threshold_count;

static inline floats splat(float x) { return x + (floats){0}; }

static inline floats least(floats a, floats b) {
  floats out;
  for (int i = 0; i < LANES; i++) out[i] = a[i] < b[i] ? a[i] : b[i];
  return out;
}

static inline floats greatest(floats a, floats b) { return -least(-a, -b); }

static inline floats log2v(floats x) {
  ints e = ((ints)x - 0x3f3504f3) >> 23;
  floats m = (floats)((words)x - ((words)e << 23));
  floats z = (m - 1) / (m + 1), zz = z * z;
  return __builtin_convertvector(e, floats) +
         z * (2.885391289f + zz * (0.961470808f + zz * 0.59897392f));
}

// For x from -126 to 127. The offset makes truncation round to the nearest integer.
static inline floats exp2v(floats x) {
  ints n = __builtin_convertvector(x + 127.5f, ints);
  floats f = x - __builtin_convertvector(n - 127, floats);
  floats p = 0.0555073374f + f * (0.0096715126f + f * 0.0013264729f);
  return (floats)(n << 23) * (1 + f * (0.6931469776f + f * (0.2402224209f + f * p)));
}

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

int main(int argc, char **argv) {
  noise = atof(argv[1]);
  tier_count = atoi(argv[2]);
  threshold_count = argc - 3 - 5 * tier_count;
  if (tier_count > MAX_TIERS || threshold_count > MAX_THRESHOLDS) return 2;
  char **next = argv + 3;
  for (int k = 0; k < tier_count; k++, next += 5) {
    double level = log2(atof(next[1])), corner = 2 * log2(atof(next[4]));
    double near = atof(next[2]) / 2, far = atof(next[3]) / 2;
    tiers[k] = (Tier){M_PI * atof(next[0]), level, near, level + (far - near) * corner, far, corner};
  }
  for (int t = 0; t < threshold_count; t++) thresholds[t] = atof(next[t]);
  for (long trials, seed; scanf("%ld %ld", &trials, &seed) == 2;) answer(trials, seed);
  return 0;
}
