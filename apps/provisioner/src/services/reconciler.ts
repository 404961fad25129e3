import { setTimeout as sleep } from 'node:timers/promises'
import { defineTopic, type Queues } from '@aloft/queue'
import { describeError } from '@aloft/service'
import { z } from 'zod'
import type { Driver } from '../drivers/driver.js'
import type { PdsServices } from './services.js'

export const reconcilePds = defineTopic('reconcile-pds', 1, z.object({ id: z.uuid() }))

const RETRY_FAILED_MS = 15_000
const RESUME_WAIT_MS = 15_000

/** Moves each PDS toward the state that its row asks for, one job per PDS at a time. */
export class Reconciler {
  constructor(
    private readonly services: PdsServices,
    private readonly driver: Driver,
    private readonly queues: Queues,
  ) {}

  request(id: string): Promise<void> {
    return this.queues.send(reconcilePds, { id }, { key: id, rerunIfActive: true })
  }

  async reconcile(id: string): Promise<void> {
    const service = await this.services.find('id', id)
    if (!service) return
    try {
      await this.services.markRunning(
        service,
        await this.driver.deploy(service, this.services.secretsOf(service)),
      )
    } catch (error) {
      if (!this.driver.isClosed) await this.services.markFailed(id, describeError(error))
      throw error
    }
  }

  /** Queues whatever is not as it should be, so that a lost job or a failure heals. */
  async sweep(): Promise<void> {
    for (const { id, status, updatedAt } of await this.services.all()) {
      if (status === 'deploy_failed' && Date.now() - updatedAt.getTime() < RETRY_FAILED_MS) continue
      if (status !== 'running' || !this.driver.isManaging(id)) await this.request(id)
    }
  }

  /** Waits, for a while at most, until the PDSes that were running answer again. */
  async resume(): Promise<void> {
    const running = (await this.services.all()).filter(({ status }) => status === 'running')
    const started = (async () => {
      // A failure is in the PDS's row by now, and the sweep retries it.
      for (const { id } of running) await this.reconcile(id).catch(() => undefined)
    })()
    await Promise.race([started, sleep(RESUME_WAIT_MS, undefined, { ref: false })])
  }
}
