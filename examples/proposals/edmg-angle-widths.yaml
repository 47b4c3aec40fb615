- title: Give φ the two extra bits in SU feedback, as every other PHY does
  cids: [1581]
  phy: edmg
  feedback: su
  angle_bits: {phi: 6, psi: 4}
- title: Give φ the two extra bits in MU feedback
  cids: [1581]
  phy: edmg
  feedback: mu
  angle_bits: {phi: 9, psi: 7}
