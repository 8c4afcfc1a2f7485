# One operator's masts, and small cells still to be built, for users indoors.
# docs/real-networks.md walks through it.
noiseDbm: -62 # -87 dBm in 100 MHz, and 25 dB of wall loss: on every link, that acts as noise
tiers:
  - name: macro
    sites: { file: masts.csv, where: [operator=Alpha] }
    powerDbm: 46
    pathLoss: # from: hetcov fit examples/drive-test.csv
      referenceLossDb: 35.5
      exponents: [2.5857, 4.0296]
      breakpointsM: [323.9]
  - name: small
    densityPerKm2: 0
    powerDbm: 37
    pathLoss: # the same slopes, but a low antenna's breakpoint is nearer
      referenceLossDb: 35.5
      exponents: [2.5857, 4.0296]
      breakpointsM: [55]
