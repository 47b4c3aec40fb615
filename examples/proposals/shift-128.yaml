title: Shift by ±128, as CID 36 asks
cids: [36]
phy: vht
width: 160
tone_shift: {from: 80, by: 128}
