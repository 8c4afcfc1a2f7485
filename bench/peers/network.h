// What the C peers share: the network from the arguments, and the loop of bench/peer.ts.
// Eight trials run side by side in 256-bit vector types, so that being vectorised does not
// depend on the optimiser, and log2 and exp2 are inlined polynomials, which beat libmvec's calls.
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum { LANES = 8, MAX_TIERS = 8, MAX_THRESHOLDS = 64 };

typedef float floats __attribute__((vector_size(4 * LANES)));
typedef int32_t ints __attribute__((vector_size(4 * LANES)));
typedef uint32_t words __attribute__((vector_size(4 * LANES)));

// With v = log2 of the squared distance, log2 of the power is the lower of two lines in v.
typedef struct {
  float intensity, near_level, near_slope, far_level, far_slope, corner;
} Tier;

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

// Prints a JSON list of coverages.
static void answer(long trials, uint64_t seed);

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
