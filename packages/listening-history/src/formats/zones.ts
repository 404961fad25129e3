import { InputError, quoted } from '../errors.js'
import { HOUR, MINUTE } from '../play.js'

/** Abbreviations by their hours ahead of UTC. One that stands twice means its first unless a zone is named. */
const OFFSETS: [hours: number, abbreviations: string][] = [
  [-10, 'HST HAST'],
  [-9, 'AKST'],
  [-8, 'PST AKDT'],
  [-7, 'MST PDT'],
  [-6, 'CST MDT'],
  [-5, 'EST CDT COT PET ECT'],
  [-4, 'AST EDT CLT VET BOT'],
  [-3.5, 'NST'],
  [-3, 'ADT BRT ART CLST UYT'],
  [-2.5, 'NDT'],
  [0, 'UTC GMT WET WEZ'],
  [5.5, 'IST'],
  [1, 'CET MEZ SEČ BST WEST WESZ WAT IST'],
  [2, 'CEST MESZ SELČ EET OEZ SAST CAT IST'],
  [3, 'EEST OESZ MSK TRT EAT IDT AST'],
  [4, 'GST'],
  [5, 'PKT'],
  [7, 'WIB ICT'],
  [8, 'CST HKT SGT MYT PHT AWST WITA'],
  [9, 'JST KST WIT'],
  [9.5, 'ACST'],
  [10, 'AEST'],
  [10.5, 'ACDT'],
  [11, 'AEDT'],
  [12, 'NZST'],
  [13, 'NZDT'],
]

const MEANINGS = Map.groupBy(
  OFFSETS.flatMap(([hours, names]) =>
    names.split(' ').map((name) => ({ name, offset: hours * HOUR })),
  ),
  ({ name }) => name,
)
const NAME_IT = 'Name your time zone (--time-zone Europe/Paris)'

/** Turns one file's local times, given as if they were UTC, into UTC. */
export class LocalZone {
  /** What had to be assumed for want of a zone. */
  assumption: string | undefined
  private readonly format: Intl.DateTimeFormat | undefined
  private readonly offsets = new Map<number, number>()

  constructor(timeZone?: string) {
    try {
      if (timeZone)
        this.format = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' })
    } catch {
      throw new InputError(`${quoted(timeZone)} is not a time zone. Try one like Europe/Paris`)
    }
  }

  /** For a time that names no zone. */
  toUtc(local: number): number {
    if (this.format) return local - this.offsetAt(local - this.offsetAt(local))
    this.assumption = `its times are local, and were read as UTC. ${NAME_IT}`
    return local
  }

  /** For a time that ends in a label such as `CEST` or `GMT+02:00`. */
  labelledToUtc(local: number, label: string): number {
    const stated = offsetIn(label)
    if (stated !== undefined) return local - stated
    const meanings = MEANINGS.get(label)?.map(({ offset }) => offset) ?? []
    const [usual] = meanings
    if (usual === undefined) {
      if (label && !this.format)
        throw new InputError(`its zone ${quoted(label)} is unknown. ${NAME_IT}`)
      return this.toUtc(local)
    }
    if (meanings.length === 1) return local - usual
    if (!this.format) {
      this.assumption = `${label} stands for several zones, and was read as ${usual / HOUR} hours from UTC. ${NAME_IT}`
      return local - usual
    }
    // The label may be that of another season: Takeout gives every time in the offset of the day of export.
    const distance = (offset: number): number => Math.abs(offset - this.offsetAt(Date.UTC(2024, 0)))
    return local - meanings.reduce((a, b) => (distance(b) < distance(a) ? b : a))
  }

  private offsetAt(time: number): number {
    const slot = Math.floor(time / (15 * MINUTE))
    let offset = this.offsets.get(slot)
    if (offset === undefined) {
      const date = new Date(time)
      offset = (!Number.isNaN(date.getTime()) && offsetIn(this.format?.format(date) ?? '')) || 0
      this.offsets.set(slot, offset)
    }
    return offset
  }
}

function offsetIn(label: string): number | undefined {
  const [, sign, hours, minutes = 0] = /(?:GMT|UTC)([-+−])(\d\d?)(?::?(\d\d))?$/.exec(label) ?? []
  if (!sign) return undefined
  return (sign === '+' ? 1 : -1) * (Number(hours) * HOUR + Number(minutes) * MINUTE)
}
