export const SERVICES = ['gateway', 'billing', 'provisioner', 'relay', 'indexer'] as const
export const PART_NAMES = [
  ...SERVICES,
  'pds',
  'plc',
  'stripe',
  'mail',
  'postgres',
  'redis',
] as const
export type PartName = (typeof PART_NAMES)[number]

/** The parts that stand in for outside systems. They share a process. */
const STAND_INS = ['plc', 'stripe', 'mail'] as const satisfies PartName[]
export type StandIn = (typeof STAND_INS)[number]

export function isStandIn(name: PartName): name is StandIn {
  return STAND_INS.some((standIn) => standIn === name)
}

export const OPEN_HANDLE_DOMAIN = '.demo.test'
export const DEFAULT_PORT = 4100

/** Added to the network's first port. Customers' PDSes take the hundred from `customers` on. */
export const PORT_OFFSETS = {
  gateway: 0,
  billing: 1,
  provisioner: 2,
  relay: 3,
  indexer: 4,
  plc: 5,
  pds: 6,
  stripe: 7,
  mail: 8,
  smtp: 9,
  postgres: 10,
  redis: 11,
  control: 12,
  router: 13,
  names: 14,
  customers: 100,
}

const NEEDS: Partial<Record<PartName, PartName[]>> = {
  gateway: ['billing', 'provisioner'],
  billing: ['postgres', 'redis', 'stripe', 'mail'],
  provisioner: ['postgres', 'redis', 'plc', 'mail'],
  relay: ['postgres', 'redis', 'plc'],
  indexer: ['postgres', 'redis', 'relay'],
  pds: ['plc', 'mail'],
  plc: ['postgres'],
}

/** The parts that `--only` names, with all that they need, less those that a setting replaces. */
export function selectParts(only: string | undefined, replaced: PartName[]): PartName[] {
  const selected = new Set<PartName>()
  const add = (name: string): void => {
    const part = PART_NAMES.find((known) => known === (name === 'web' ? 'gateway' : name))
    if (!part) throw new Error(`There is no part "${name}". Choose from ${PART_NAMES.join(', ')}.`)
    if (replaced.includes(part)) return
    selected.add(part)
    NEEDS[part]?.forEach(add)
  }
  for (const name of only?.split(',') ?? PART_NAMES) add(name.trim())
  return PART_NAMES.filter((part) => selected.has(part))
}
