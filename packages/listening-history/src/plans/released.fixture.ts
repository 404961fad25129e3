/**
 * The key, time, artist and title of each record that commit d6e7e39 writes for the files of
 * `MISREAD`, as its own `readHistory` and `planImport` gave them. Repos hold these, so they never change.
 */
export const RELEASED = {
  viewing: [
    [
      '3hja65woe6dys',
      '2020-09-13T12:26:42Z',
      '"11122233","1980","Tides of Glass","fr-FR',
      'es-ES","2022-01-09T20:00:00Z","1600000001',
    ],
  ],
  seeks: [
    ['3knqawal3hpy6', '2024-03-15T11:58:04Z', 'Mira Vale', 'Harbour'],
    ['3knqbhpmyc3u2', '2024-03-15T12:07:50Z', 'Mira Vale', 'Quay'],
    ['3knqbjrzzg45v', '2024-03-15T12:09:00Z', 'Mira Vale', 'Tide'],
    ['3knqbllmbg3u2', '2024-03-15T12:10:00Z', 'Mira Vale', 'Quay'],
    ['3knqbn2wxc45v', '2024-03-15T12:10:50Z', 'Mira Vale', 'Tide'],
    ['3knqc5hnxkwdy', '2024-03-15T12:20:00Z', 'Mira Vale', 'Rope'],
    ['3knqcnknyfegd', '2024-03-15T12:29:00Z', 'Mira Vale', 'Mast'],
  ],
  channels: [
    [
      '3knqazp4wvszg',
      '2024-03-15T12:00:00Z',
      'MiraValeVEVO',
      'Mira Vale - Harbour (Official Video)',
    ],
    ['3knqbllfpiyaa', '2024-03-15T12:10:00Z', 'Evening Uploads', 'Mira Vale – Quay [Lyrics]'],
    ['3knqc5ibecahu', '2024-03-15T12:20:00Z', 'Release', 'Tide'],
    ['3knqcpduj2wdy', '2024-03-15T12:30:00Z', 'Mira Vale', 'Rope'],
  ],
  czech: [['3knqazpdwppsx', '2024-03-15T12:00:00Z', 'Mira Vale', 'video Harbour']],
  log: [
    ['3knqeeygfppy6', '2024-03-15T13:00:00Z', 'Mira Vale', 'Harbour'],
    ['3knqenwqbo3u2', '2024-03-15T13:05:00Z', 'Mira Vale', 'Quay'],
  ],
  deezer: [
    ['3knqazpbuheyt', '2024-03-15T12:00:00Z', 'Mira Vale', 'Salt & Rope'],
    ['3knqbaubww3u2', '2024-03-15T12:04:00Z', 'Mira Vale', 'Quay'],
  ],
  skips: [
    ['3knqazp74ppy6', '2024-03-15T12:00:00Z', 'Mira Vale', 'Harbour'],
    ['3knqbaubww3u2', '2024-03-15T12:04:00Z', 'Mira Vale', 'Quay'],
  ],
}
