import type { Answer } from '@aloft/api'
import type { billing } from '@aloft/api/billing'
import type { indexer } from '@aloft/api/indexer'
import type { provisioner } from '@aloft/api/provisioner'
import { DAY_MS } from '@aloft/pacing'
import { formatAgo, formatBytes, formatDuration, plural } from '../../ui/format.js'

export type BillingSummary = Answer<typeof billing.summary>
export type HostingSummary = Answer<typeof provisioner.summary>

export interface Concern {
  text: string
  /** Below `/console/`. */
  href?: string
  isUrgent?: boolean
}

interface Read<Data> {
  data?: Data
  error: (Error & { code?: string }) | null
}

interface Reads {
  billing: Read<BillingSummary>
  provisioner: Read<HostingSummary>
  relay: Read<unknown>
  indexer: Read<Pick<Answer<typeof indexer.status>, 'connected' | 'lagSeconds'>>
}

export const ROOM_NAMES: Record<string, string> = {
  memory: 'Memory',
  data: 'Disk',
  backups: 'Backup disk',
}
/** The share of memory or of a disk below which it is nearly full. */
export const LITTLE_ROOM = 0.1
const FEW_PLACES = 5
const LONG_LAG_SECONDS = 300

/** What an operator should look at now, with the urgent first. */
export function attentionTo(reads: Reads): Concern[] {
  const { billing, provisioner, indexer } = reads
  const concerns = [
    ...Object.entries(reads).map(([service, read]) => ofService(service, read)),
    ...(provisioner.data ? ofHosting(provisioner.data) : []),
    ...(billing.data ? ofBilling(billing.data) : []),
    indexer.data && ofIndex(indexer.data),
  ].filter((concern) => !!concern)
  return concerns.sort((a, b) => Number(b.isUrgent ?? false) - Number(a.isUrgent ?? false))
}

type Finding = Concern | false | undefined | null

function ofService(service: string, { data, error }: Read<unknown>): Finding {
  if (!error || error.code === 'NotConfigured') return undefined
  const figures = data ? 'may be out of date' : 'are missing'
  return {
    text: `The ${service} service does not answer, so its figures ${figures}`,
    isUrgent: true,
  }
}

function counted(count: number, one: string, many: string, rest: Omit<Concern, 'text'>): Finding {
  return count > 0 && { text: plural(count, one, many), ...rest }
}

function ofHosting(summary: HostingSummary): Finding[] {
  const { reports, pendingTakedowns, failing, backups, rollout, room, capacity, dumpedAt } = summary
  const failingPdses = 'pdses?show=failing'
  const dumpEveryMs = (backups?.intervalSeconds ?? 0) * 1000 || DAY_MS
  return [
    reports.oldestAt !== null && {
      text: `${plural(reports.open, 'abuse report is', 'abuse reports are')} waiting. The oldest came ${formatAgo(reports.oldestAt)}`,
      href: 'reports',
      isUrgent: Date.now() - Date.parse(reports.oldestAt) > DAY_MS,
    },
    counted(
      pendingTakedowns,
      'takedown has not reached its PDS',
      'takedowns have not reached their PDSes',
      { href: 'takedowns', isUrgent: true },
    ),
    counted(failing, 'PDS is failing', 'PDSes are failing', { href: failingPdses, isUrgent: true }),
    counted(rollout.failed, 'PDS could not be upgraded', 'PDSes could not be upgraded', {
      href: 'pdses?show=outdated',
    }),
    counted(backups?.failing ?? 0, 'PDS has failing backups', 'PDSes have failing backups', {
      href: failingPdses,
      isUrgent: true,
    }),
    counted(backups?.behind ?? 0, 'PDS is overdue for a backup', 'PDSes are overdue for a backup', {
      href: 'pdses?show=behind',
    }),
    dumpedAt !== null &&
      Date.now() - Date.parse(dumpedAt) > 2 * dumpEveryMs && {
        text: `The services' own data was last backed up ${formatAgo(dumpedAt)}`,
        isUrgent: true,
      },
    ...room.map(
      ({ name, freeBytes, totalBytes }) =>
        freeBytes < LITTLE_ROOM * totalBytes && {
          text: `${ROOM_NAMES[name] ?? name} is nearly full, with ${formatBytes(freeBytes)} left`,
        },
    ),
    capacity &&
      capacity.fits < FEW_PLACES && {
        text: capacity.fits
          ? `The server has room for only ${plural(capacity.fits, 'more PDS', 'more PDSes')}`
          : 'The server is full, so new orders are refused',
        isUrgent: capacity.fits === 0,
      },
  ]
}

function ofBilling({ disputes, failedJobs, unpaid, unreadDiscounts }: BillingSummary): Finding[] {
  return [
    counted(disputes, 'disputed payment needs a response', 'disputed payments need a response', {
      href: 'payments',
      isUrgent: true,
    }),
    counted(failedJobs, 'billing job is failing', 'billing jobs are failing', { href: 'payments' }),
    counted(unpaid, 'customer has a failed payment', 'customers have a failed payment', {
      href: 'customers?show=unpaid',
    }),
    unreadDiscounts > 0 && {
      text: `Revenue leaves out ${plural(unreadDiscounts, 'discount')}. Let the Stripe key read coupons`,
    },
  ]
}

function ofIndex({ connected, lagSeconds }: NonNullable<Reads['indexer']['data']>): Finding {
  if (!connected) return { text: 'The indexer is not connected to the relay', href: 'backfill' }
  const text = `The index is ${formatDuration(lagSeconds * 1000)} behind the relay`
  return lagSeconds > LONG_LAG_SECONDS && { text, href: 'backfill' }
}
