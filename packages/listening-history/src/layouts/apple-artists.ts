import { DAY, HOUR } from '../play.js'
import type { Entry } from './layout.js'

interface Listing {
  artist: string
  /** Days since 1970. */
  day: number | undefined
  hours: number[] | undefined
}

/** Recent Apple exports name no artist with a play. The daily tracks say who was played, and when. */
export class DailyTracks {
  private readonly byTitle = new Map<string, { artists: Set<string>; listings: Listing[] }>()

  get isEmpty(): boolean {
    return this.byTitle.size === 0
  }

  add({ track, artist, start, hours }: Entry): void {
    if (!track || !artist) return
    const title = track.toLowerCase()
    const known = this.byTitle.get(title) ?? { artists: new Set(), listings: [] }
    this.byTitle.set(title, known)
    known.artists.add(artist)
    known.listings.push({ artist, day: start && Math.floor(start / DAY), hours })
  }

  /** Where artists share a title, the hour of the play decides, or else its day. A tie decides nothing. */
  artistOf({ track = '', start = 0, end = start }: Entry): string | undefined {
    const known = this.byTitle.get(track.toLowerCase())
    if (!known || known.artists.size === 1) return known?.listings[0]?.artist
    const near = known.listings.filter(
      ({ day = 0 }) => Math.abs(day - Math.floor(start / DAY)) <= 1,
    )
    const isOn = ({ day }: Listing, time: number): boolean => day === Math.floor(time / DAY)
    const isAt = (listing: Listing, time: number): boolean =>
      isOn(listing, time) && listing.hours?.includes(Math.floor((time % DAY) / HOUR)) === true
    const closest = [
      near.filter((listing) => isAt(listing, start) || isAt(listing, end)),
      near.filter((listing) => isOn(listing, start) || isOn(listing, end)),
    ].find((listings) => listings.length > 0)
    const [artist, ...others] = new Set(closest?.map((listing) => listing.artist))
    return others.length === 0 ? artist : undefined
  }
}
