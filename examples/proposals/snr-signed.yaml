title: 10 in place of 22, in the draft's two's-complement octet
cids: [884]
phy: vht
snr: {offset: 10, step: 0.25, bits: 8, signed: true, range: -10 to 53.75}
