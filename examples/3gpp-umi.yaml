# The urban micro (street canyon) calibration of 3GPP TR 38.901, section 7.8.1, at 6 GHz. For 30 or 70 GHz:
#   --set frequencyGhz=30 --set bandwidthHz=100e6 --set tiers[0].powerDbm=35
frequencyGhz: 6
bandwidthHz: 20e6
noiseFigureDb: 9
users:
  minDistanceM: 10
  indoor: { share: 0.8, highLossShare: 0.5, floors: true }
tiers:
  - name: micro
    layout: { kind: hexagonal, interSiteDistanceM: 200, siteCount: 19 }
    mastHeightM: 10
    powerDbm: 44
    pathLoss: { model: umi }
    antenna: { kind: column, elements: 10, downtiltDeg: 12 }
    fading: { kind: none } # the calibration leaves out fast fading
