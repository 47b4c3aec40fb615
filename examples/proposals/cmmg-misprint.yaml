title: CMMG at 540 MHz and Ng 2, as printed
comment: The misprint may come from the scan that was read and not from the standard.
phy: cmmg
width: 540 MHz
ng: 2
count: 90
tones: |
  −89, −88, −86, …, −4, −2, 2, 4, …, 50, 52,
  34, 56, 58, …, 86, 88, 89
