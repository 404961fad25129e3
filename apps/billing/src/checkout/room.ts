import { ApiClient } from '@aloft/api'
import { provisioner } from '@aloft/api/provisioner'
import { lockForTransaction } from '@aloft/database'
import type { Plan } from '@aloft/payments'
import { HttpError, type Logger } from '@aloft/service'
import type { Settings } from '../config.js'
import type { Db } from '../db/tables.js'

const TIMEOUT_MS = 3_000
/** With fewer places than this, checkouts take turns, so that two cannot get the last one. */
const FEW = 20

/** Whether the server has room for one more PDS. */
export class Room {
  readonly #provisioner?: ApiClient

  constructor(
    { PROVISIONER_URL: url, ADMIN_PASSWORD }: Pick<Settings, 'PROVISIONER_URL' | 'ADMIN_PASSWORD'>,
    private readonly log: Logger,
  ) {
    if (url)
      this.#provisioner = new ApiClient({ url, token: ADMIN_PASSWORD[0], timeoutMs: TIMEOUT_MS })
  }

  /** Refuses a new order unless a place is left once every open checkout has been paid. */
  async require(trx: Db, userId: string, plan: Plan): Promise<void> {
    const fits = await this.#fits(plan)
    if (fits - (await unpaid(trx, userId)) >= FEW) return
    await lockForTransaction(trx, 'the last places')
    if (fits > (await unpaid(trx, userId))) return
    const message = `We have no room for another PDS on the ${plan.name} plan just now. Nothing has been charged. Please try again later.`
    throw new HttpError(503, 'NoCapacity', message)
  }

  /** An order waits safely for a provisioner that is away, so that is no reason to refuse it. */
  async #fits({ dedicated }: Plan): Promise<number> {
    const answer = await this.#provisioner
      ?.call(provisioner.adminCapacity)
      .catch((err: unknown) => this.log.warn({ err }, 'could not ask how many more PDSes fit'))
    return answer?.capacity?.[dedicated ? 'fitsDedicated' : 'fits'] ?? Number.POSITIVE_INFINITY
  }
}

/** Other customers' orders that will need a PDS if they are paid. */
async function unpaid(trx: Db, userId: string): Promise<number> {
  const { count } = await trx
    .selectFrom('orders')
    .select(({ fn }) => fn.countAll<number>().as('count'))
    .where('status', 'in', ['checkout', 'pending'])
    .where('userId', '<>', userId)
    .executeTakeFirstOrThrow()
  return count
}
