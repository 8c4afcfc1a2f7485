// hetcov's own estimator in C, on the same lattice points: the chance of success given 8 stations
// a tier and three moments of the rest. The benchmark holds it to hetcov's digits, and defines
// GENERATOR and BATCH as hetcov has them.
#include "network.h"

enum { STATIONS = 8, MAX_LINKS = STATIONS * MAX_TIERS };

static const uint32_t generator[] = {GENERATOR};

static uint32_t mix(uint32_t x) {
  x = (x ^ x >> 16) * 0x85ebca6b;
  x = (x ^ x >> 13) * 0xc2b2ae35;
  return x ^ x >> 16;
}

// Four xoshiro128+ generators in turn, seeded as in assembly/random/random.ts.
static void draw_shifts(uint64_t seed, uint32_t batch, uint32_t *shifts) {
  uint32_t s[16];
  for (uint32_t i = 0; i < 16; i++)
    s[i] = mix(mix(mix((i + 1) * 0x9e3779b9 + (uint32_t)seed) ^ seed >> 32) + batch);
  for (int i = 0; i < MAX_LINKS; i++) {
    uint32_t *w = s + i % 4, a = w[0], b = w[4], c = w[8] ^ a, d = w[12] ^ b;
    shifts[i] = a + w[12];
    w[0] = a ^ d, w[4] = b ^ c, w[8] = c ^ b << 9, w[12] = d << 11 | d >> 21;
  }
}

static uint32_t reverse_bits(uint32_t x) {
  x = (x >> 1 & 0x55555555) | (x & 0x55555555) << 1;
  x = (x >> 2 & 0x33333333) | (x & 0x33333333) << 2;
  return __builtin_bswap32((x >> 4 & 0x0f0f0f0f) | (x & 0x0f0f0f0f) << 4);
}

// Adds eight trials' chances to the sums. Each step is a short pass over all links.
static inline void add_chances(uint32_t first, const uint32_t *shifts, floats *sums) {
  const words phases = reverse_bits(first) | (words){0, 4, 2, 6, 1, 5, 3, 7} << 29;
  const int links = STATIONS * tier_count;
  floats x[MAX_LINKS], last[MAX_TIERS], server = splat(-1e30f);
  for (int d = 0; d < links; d++) {
    ints bits = (ints)(phases * generator[d] + shifts[d]);
    x[d] = log2v(__builtin_convertvector((bits ^ bits >> 31) | 1, floats) * 0x1p-31f);
  }
  for (int k = 0; k < tier_count; k++) {
    float step = -0.69314718f / tiers[k].intensity;
    floats u = splat(0);
    for (int d = k; d < links; d += tier_count) x[d] = u += step * x[d];
    last[k] = u;
  }
  for (int d = 0; d < links; d++) x[d] = log2v(x[d]);
  for (int k = 0; k < tier_count; k++) {
    const Tier t = tiers[k];
    for (int d = k; d < links; d += tier_count)
      x[d] = least(t.near_level - t.near_slope * x[d], t.far_level - t.far_slope * x[d]);
    server = greatest(server, x[k]);
  }
  for (int k = 0; k < tier_count; k++) {
    ints interferes = x[k] < server;
    x[k] = (floats)((ints)exp2v(greatest(x[k] - server, splat(-100))) & interferes);
  }
  for (int d = tier_count; d < links; d++) x[d] = exp2v(greatest(x[d] - server, splat(-100)));

  // The last station is all but always beyond the breakpoint, so only the far slope is taken.
  floats m1 = splat(0), m2 = m1, m3 = m1;
  for (int k = 0; k < tier_count; k++) {
    floats gain = x[links - tier_count + k], sum = tiers[k].intensity * last[k] * gain;
    float beta = tiers[k].far_slope;
    m1 += sum * (1 / (beta - 1));
    m2 += sum * gain * (1 / (2 * beta - 1));
    m3 += sum * gain * gain * (1 / (3 * beta - 1));
  }
  m2 = greatest(m2, splat(1e-30f));
  floats typical = greatest(m3 / m2, m2 / m1), fading = least(m2 / typical, m1);
  floats steady = (m1 - fading + noise * exp2v(-server)) * -1.44269504f;
  fading *= -1.44269504f;

  // Four gains at a time become the coefficients of their product as a polynomial in τ.
  for (floats *g = x; g < x + links; g += 4) {
    floats ab = g[0] * g[1], cd = g[2] * g[3], left = g[0] + g[1], right = g[2] + g[3];
    g[0] = left + right, g[1] = left * right + ab + cd, g[2] = ab * right + cd * left;
    g[3] = ab * cd;
  }
  floats products[MAX_THRESHOLDS], powers[MAX_THRESHOLDS];
  for (int t = 0; t < threshold_count; t++) {
    float tau = thresholds[t];
    floats product = splat(1);
    for (const floats *g = x; g < x + links; g += 4)
      product *= 1 + tau * (g[0] + tau * (g[1] + tau * (g[2] + tau * g[3])));
    products[t] = product;
    powers[t] = greatest(tau * (steady + fading / (1 + tau * typical)), splat(-100));
  }
  for (int t = 0; t < threshold_count; t++) sums[t] += exp2v(powers[t]) / products[t];
}

// The trials are a multiple of 64. So many go into a float32 sum at a time.
static void answer(long trials, uint64_t seed) {
  double totals[MAX_THRESHOLDS] = {0};
  uint32_t shifts[MAX_LINKS];
  for (long done = 0; done < trials;) {
    if (done % BATCH == 0) draw_shifts(seed, done / BATCH, shifts);
    floats sums[MAX_THRESHOLDS];
    for (int t = 0; t < threshold_count; t++) sums[t] = splat(0);
    for (int i = 0; i < 8; i++, done += LANES) add_chances(done % BATCH, shifts, sums);
    for (int t = 0; t < threshold_count; t++)
      for (int i = 0; i < LANES; i++) totals[t] += sums[t][i];
  }
  for (int t = 0; t < threshold_count; t++) printf("%c%.17g", t ? ',' : '[', totals[t] / trials);
  puts("]");
  fflush(stdout);
}
