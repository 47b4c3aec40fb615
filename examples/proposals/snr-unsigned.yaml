title: An unsigned octet that counts up from -10 dB
cids: [884]
comment: The comment takes the octet for 0 to 63.75 dB, moved down by 10.
phy: vht
snr: {offset: -10, step: 0.25, bits: 8, signed: false, range: -10 to 53.75}
