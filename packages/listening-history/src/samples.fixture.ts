import { zip } from './exports.fixture.js'

export const table = (rows, columns = Object.keys(rows[0])) =>
  [columns, ...rows.map((row) => columns.map((column) => row[column]))].join('\n')

export const watched = (title, channel = 'Mira Vale - Topic', minute = 0, rest = {}) => ({
  header: 'YouTube Music',
  title,
  titleUrl: `https://music.youtube.com/watch?v=v${minute}`,
  subtitles: [{ name: channel }],
  time: `2024-03-15T12:${String(minute).padStart(2, '0')}:00.512Z`,
  ...rest,
})

/** A row of Apple's play activity that ends `ms` after `time`. */
export function stretch(song, time, ms, reason = 'NATURAL_END_OF_TRACK') {
  const start = Date.parse(`2024-03-15T${time}Z`)
  return {
    'Artist Name': 'Mira Vale',
    'Content Name': song,
    'Event Start Timestamp': new Date(start).toISOString(),
    'Event End Timestamp': new Date(start + ms).toISOString(),
    'Play Duration Milliseconds': ms,
    'End Reason Type': reason,
  }
}

export const takeoutPage = (...activities) =>
  `<html><head><style>${'.mdl-grid{}'.repeat(13_000)}</style></head><body><div class="mdl-grid">${activities
    .map(
      ([body, header = 'YouTube Music']) =>
        `<div class="outer-cell mdl-cell"><div class="mdl-grid"><div class="header-cell"><p>${header}<br></p></div>` +
        `<div class="content-cell">${body}<br></div><div class="content-cell"></div>` +
        '<div class="content-cell"><b>Products:</b><br>&emsp;YouTube<br></div></div></div>',
    )
    .join('')}</div></body></html>`

export const activity = (title, time, channel = 'Mira Vale - Topic') => [
  `Watched\xa0<a href="https://music.youtube.com/watch?v=a">${title}</a><br><a href="https://www.youtube.com/channel/b">${channel}</a><br>${time}`,
]

/** An xlsx file. Text is shared, as spreadsheets save it, and a Date is a number in a date's style. */
export function workbook(sheets) {
  const strings = []
  function cell(value, column, row) {
    const r = `${String.fromCharCode(65 + column)}${row + 1}`
    if (value === '') return ''
    if (value instanceof Date) return `<c r="${r}" s="1"><v>${value / 86_400_000 + 25_569}</v></c>`
    if (typeof value === 'number') return `<c r="${r}"><v>${value}</v></c>`
    return `<c r="${r}" t="s"><v>${strings.push(value.replaceAll('&', '&amp;')) - 1}</v></c>`
  }
  const names = Object.keys(sheets)
  const parts = Object.values(sheets).map((rows, at) => [
    `xl/worksheets/sheet${at}.xml`,
    `<worksheet><sheetData>${rows.map((row, y) => `<row>${row.map((value, x) => cell(value, x, y)).join('')}</row>`).join('')}</sheetData></worksheet>`,
  ])
  return zip({
    'xl/workbook.xml': `<workbook><sheets>${names.map((name, at) => `<sheet name="${name}" r:id="r${at}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, at) => `<Relationship Id="r${at}" Target="worksheets/sheet${at}.xml"/>`).join('')}</Relationships>`,
    'xl/styles.xml':
      '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="yyyy-mm-dd hh:mm:ss"/></numFmts><cellStyleXfs><xf numFmtId="0"/></cellStyleXfs><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></styleSheet>',
    'xl/sharedStrings.xml': `<sst>${strings.map((text) => `<si><t>${text}</t><rPh><t>reading</t></rPh></si>`).join('')}</sst>`,
    ...Object.fromEntries(parts),
  })
}

export const DEEZER_ROWS = [
  [
    'Song Title',
    'Artist',
    'ISRC',
    'Album Title',
    'IP Address',
    'Listening Time',
    'Platform Model',
    'Date',
  ],
  [
    'Salt & Rope',
    'Mira Vale',
    'ZZAAA2400001',
    'Low Tide',
    '192.0.2.1',
    181,
    '',
    '2024-03-15 12:00:00',
  ],
  ['Quay', 'Mira Vale', 'ZZAAA2400002', 'Low Tide', '192.0.2.1', 8, '', '2024-03-15 12:04:00'],
]

/** Files that the first release read wrongly. */
export const MISREAD = {
  viewing: [
    '"Account","Born","Programme","Languages","Began","Plans","Kind"',
    '"11122233","1980","Tides of Glass","fr-FR|en-GB|es-ES","2022-01-09T20:00:00Z","1600000001|1600000002|1600000003","member"',
  ].join('\n'),
  seeks: table([
    stretch('Harbour', '12:00:00', 4000, 'SCRUB_BEGIN'),
    stretch('Harbour', '11:58:04.100', 120_000, 'SCRUB_END'),
    stretch('Harbour', '12:00:04.300', 2000, 'TRACK_SKIPPED_FORWARDS'),
    stretch('Quay', '12:10:00', 20_000, 'SCRUB_BEGIN'),
    stretch('Quay', '12:07:50.100', 150_000, 'SCRUB_END'),
    stretch('Quay', '12:10:20.300', 25_000),
    stretch('Tide', '12:10:50', 10_000, 'SCRUB_BEGIN'),
    stretch('Tide', '12:09:00.100', 120_000, 'SCRUB_END'),
    stretch('Tide', '12:11:00.300', 60_000),
    stretch('Rope', '12:20:00', 200_000),
    stretch('Mast', '12:30:00', 40_000, 'SCRUB_BEGIN'),
    stretch('Mast', '12:29:00.100', 100_000, 'SCRUB_END'),
    stretch('Mast', '12:30:40.300', 50_000),
  ]),
  channels: [
    watched('Watched Mira Vale - Harbour (Official Video)', 'MiraValeVEVO', 0),
    watched('Watched Mira Vale – Quay [Lyrics]', 'Evening Uploads', 10),
    watched('Watched Tide', 'Release - Topic', 20),
    watched('Watched Rope', 'Mira Vale - Topic', 30),
  ],
  czech: [watched('Zhlédli jste video Harbour')],
  log: [
    '#AUDIOSCROBBLER/1.1',
    '#TZ/UNKNOWN',
    '#CLIENT/Player 1.0',
    '#ARTIST\t#ALBUM\t#TITLE\t#TRACKNUM\t#LENGTH\t#RATING\t#TIMESTAMP\t#MUSICBRAINZ_TRACKID',
    'Mira Vale\tLow Tide\tHarbour\t1\t215\tL\t1710507600\t',
    'Mira Vale\tLow Tide\tQuay\t2\t190\tS\t1710507900\t',
  ].join('\n'),
  deezer: DEEZER_ROWS.join('\n'),
  skips:
    'artist,track,played_at,skipped\nMira Vale,Harbour,2024-03-15T12:00:00Z,false\nMira Vale,Quay,2024-03-15T12:04:00Z,true',
}
