import { setting } from '@aloft/service'

export const queueSettings = {
  /** Without it, the queues live in Postgres. */
  REDIS_URL: setting.url('redis', 'rediss').optional(),
}

export interface QueueSettings {
  DATABASE_URL: string
  REDIS_URL?: string
}
