import { HOUR_MS } from '@aloft/pacing'
import { pdsOf } from '@aloft/plc'
import type { Pds } from '../db/tables.js'
import { API_OWNER } from '../fleet/progress.js'
import { type Letter, type Post, timeInMail } from '../residents/post.js'
import type { Resident, Residents } from '../residents/store.js'
import type { Leaving, Openings } from './openings.js'

const BEFORE_DELETION_MS = 7 * 24 * HOUR_MS
/** An owner who cancels and resumes again and again must not flood the residents with mail. */
const BEFORE_ALL_CLEAR_MS = HOUR_MS

interface Stage {
  name: 'ending' | 'suspended' | 'open' | 'deletion'
  /** When the stage ends. A new time is news again. */
  until?: Date
}

/** What the residents should know by now. Undefined for a PDS that simply runs. */
function stageOf(pds: Pds, now: number): Stage | undefined {
  const { desired, openUntil, deleteAfter, suspendAt } = pds
  if (openUntil) return { name: 'open', until: openUntil }
  if (desired === 'running') return suspendAt ? { name: 'ending', until: suspendAt } : undefined
  return deleteAfter && deleteAfter.getTime() - now <= BEFORE_DELETION_MS
    ? { name: 'deletion', until: deleteAfter }
    : { name: 'suspended' }
}

/** Mails the residents of a PDS as it nears suspension and deletion. */
export class LeavingNotices {
  constructor(
    private readonly residents: Residents,
    private readonly openings: Openings,
    private readonly post: Post,
  ) {}

  async tellResidents(pds: Pds, signal: AbortSignal): Promise<void> {
    // During a hold nobody can leave. A host that orders through the deploy API mails its own people.
    if (pds.held || pds.userId.startsWith(API_OWNER)) return
    const now = Date.now()
    const stage = stageOf(pds, now)
    const news = stage && [stage.name, stage.until?.toISOString() ?? []].flat().join(' ')
    const untold = (await this.residents.of(pds.id)).filter(({ identity, told, toldAt }) => {
      if (identity && pdsOf(identity) !== pds.url) return false
      if (news) return !told.includes(news)
      return told.length > 0 && now - Number(toldAt) >= BEFORE_ALL_CLEAR_MS
    })
    await this.post.toEach(untold, signal, async (resident) => {
      if (!resident.email) return
      const letter = stage
        ? letterOf(stage, this.openings.view(pds), resident, this.post.site)
        : allClear(pds, resident)
      await this.post.send(pds, resident.email, letter)
      const told = news ? [...resident.told, news] : []
      await this.residents.update(resident, { told, toldAt: new Date() })
    })
  }
}

function letterOf(stage: Stage, leaving: Leaving, resident: Resident, site: string): Letter {
  const { hostname, deleteAfter, openingsLeft, openingHours } = leaving
  const until = stage.until && timeInMail(stage.until)
  const deletion = deleteAfter
    ? `It will be deleted after ${timeInMail(deleteAfter)}, with every account that is still on it.`
    : 'Some time later it will be deleted, with every account that is still on it.'
  const opening =
    openingsLeft > 0
      ? `While the server is offline, you can start it for ${openingHours} hours in order to leave. Openings left, for all its accounts together: ${openingsLeft}.`
      : 'Once it is offline, only its owner can start it again.'
  const [subject, news] = {
    ending: [`goes offline on ${until}`, `goes offline on ${until}, unless its owner keeps it`],
    suspended: ['is offline', 'has been suspended'],
    open: [`is open until ${until}`, `is open until ${until}, so that people can leave`],
    deletion: ['will be deleted soon', 'has been suspended'],
  }[stage.name]
  return {
    subject: `${hostname} ${subject}: move your account ${resident.handle}`,
    text: [
      `Your account ${resident.handle} lives on ${hostname}, which ${news}. ${deletion}`,
      `Move your account to another server first, and you keep your followers and posts. ${opening}`,
      `This link explains how to move, and lets you start the server. It gives no access to your account:\n${site}/help/leaving#${resident.linkToken}`,
    ].join('\n\n'),
  }
}

function allClear({ hostname }: Pds, { handle }: Resident): Letter {
  return {
    subject: `${hostname} keeps running`,
    text: `The owner of ${hostname} has kept it, so your account ${handle} can stay where it is.`,
  }
}
