import type { Entry } from '../layouts/layout.js'
import { DAY, type Listen, type Play, SECOND, type Service, type SkipReason } from '../play.js'
import { fitName } from '../records/record.js'

export const DEFAULT_MIN_SECONDS = 30
/** Last.fm dates scrobbles that have no date 1, 2, 3… seconds into 1970. */
const EARLIEST = Date.UTC(2000, 0)
const MOST_CREDITS = 50
const IDS = ['artistMbid', 'trackMbid', 'recordingMbid', 'releaseMbid', 'isrc', 'url'] as const

export interface Filters {
  minSeconds?: number
  includePrivate?: boolean
  /** Leave out the plays of all other services. */
  service?: Service
}

function wholeSeconds(time: number): number {
  return Math.floor(time / SECOND) * SECOND
}

/** Decides which entries are plays, and gives those a compact shape. */
export class PlayMaker {
  private readonly latest = Date.now() + DAY
  /** A history repeats its names many times, and each is held once. */
  private readonly names = new Map<string, string>()
  private readonly texts = new Map<string, string>()

  constructor(private readonly filters: Filters) {}

  make(entry: Entry, service: Service): Play | SkipReason {
    const { minSeconds = DEFAULT_MIN_SECONDS, includePrivate, service: only } = this.filters
    const { start, heardMs } = entry
    if (only && only !== service) return 'other-service'
    if (entry.skip && !(entry.skip === 'private' && includePrivate)) return entry.skip
    if (!entry.track && !entry.artist) return 'no-track'
    if (heardMs !== undefined && heardMs < minSeconds * SECOND) return 'short'
    const track = this.name(entry.track)
    if (!track) return 'no-track'
    if (!start || !(start >= EARLIEST)) return 'undated'
    if (start > this.latest) return 'future'
    const artist = this.name(entry.artist)
    if (!artist) return 'no-artist'
    // A field that is absent takes no memory, which matters in a million plays.
    const play: Play = {
      service,
      track,
      artist,
      start: wholeSeconds(start),
      album: this.name(entry.album),
    }
    if (entry.toTheMinute) play.toTheMinute = true
    if (entry.otherStarts) play.otherStarts = entry.otherStarts
    if (entry.end !== undefined) play.end = entry.end
    if (heardMs !== undefined) play.heardMs = heardMs
    if (entry.duration) play.duration = entry.duration
    if (entry.credits)
      play.credits = entry.credits
        .slice(0, MOST_CREDITS)
        .map(({ name, mbid }) => ({ name: this.name(name) ?? artist, mbid: this.shared(mbid) }))
    for (const field of IDS) if (entry[field]) play[field] = this.shared(entry[field])
    const formers =
      entry.formers &&
      this.formersOf(entry).filter(
        (former) =>
          former.start !== play.start || former.track !== track || former.artist !== artist,
      )
    if (formers?.length) play.formers = formers
    return play
  }

  formersOf(entry: Entry): Listen[] {
    return (entry.formers ?? []).flatMap((former) => {
      const track = this.name(former.track ?? entry.track)
      const artist = this.name(former.artist ?? entry.artist)
      const start = former.start ?? entry.start
      return track && artist && start ? { track, artist, start: wholeSeconds(start) } : []
    })
  }

  /** Makes the entry's names independent of the text that they were cut from. */
  detach(entry: Entry): Entry {
    for (const field of ['track', 'artist', 'album', 'url', 'video'] as const)
      if (entry[field]) entry[field] = this.shared(entry[field])
    return entry
  }

  private name(text: string | undefined): string | undefined {
    return this.shared(text, true) || undefined
  }

  private shared(text: string | undefined, isName = false): string | undefined {
    if (text === undefined) return undefined
    const known = isName ? this.names : this.texts
    let held = known.get(text)
    if (held === undefined) {
      // A copy, since a slice would keep the whole chunk of the file that it was cut from alive.
      const copy = ` ${text}`.slice(1)
      held = isName ? fitName(copy) : copy
      known.set(copy, held === copy ? copy : held)
    }
    return held
  }
}
