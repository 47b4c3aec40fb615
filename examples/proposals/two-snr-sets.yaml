title: A set of SNRs for each frequency segment
cids: [1346]
phy: vht
width: 80+80
report: {snr_sets: 2}
