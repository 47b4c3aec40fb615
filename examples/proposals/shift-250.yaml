title: Shift by ±250, as CIDs 1021 and 1408 ask
cids: [1021, 1408]
phy: vht
width: 160
tone_shift: {from: 80, by: 250}
