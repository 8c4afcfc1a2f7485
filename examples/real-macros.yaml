# One operator's cells, and small cells still to be built on a band of their own.
# The masts are made up. docs/real-networks.md walks through it.
bands:
  - { name: low, frequencyGhz: 1.8, bandwidthHz: 20e6 }
  - { name: mid, frequencyGhz: 3.5, bandwidthHz: 20e6 }
noiseFigureDb: 9
users: { indoor: { share: 0.8 } }
tiers:
  - name: macro
    band: low
    sites:
      file: masts.csv
      where: [operator=Alpha]
      columns: { id: pci, azimuthDeg: azimuth_deg, mastHeightM: height_m }
    powerDbm: 46
    pathLoss: { model: uma }
    antenna: { kind: parabolic, gainDbi: 17, downtiltDeg: 8 }
  - name: small
    band: mid
    densityPerKm2: 0
    powerDbm: 37
    mastHeightM: 10
    pathLoss: { model: umi }
